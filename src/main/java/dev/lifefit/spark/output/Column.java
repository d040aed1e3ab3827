package dev.lifefit.spark.output;

import java.io.Serializable;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** A column of a result table. Any cell may be null; NaN and empty text become null. */
public record Column(String name, Kind kind) implements Serializable {
    /** What a column's cells are. */
    public enum Kind {
        TEXT,
        NUMBER,
        INTEGER,
        FLAG,
        NUMBERS
    }

    public static Column text(String name) {
        return new Column(name, Kind.TEXT);
    }

    public static Column number(String name) {
        return new Column(name, Kind.NUMBER);
    }

    /** Takes an {@code Integer} or a {@code Long}, and holds a {@code Long}. */
    public static Column integer(String name) {
        return new Column(name, Kind.INTEGER);
    }

    public static Column flag(String name) {
        return new Column(name, Kind.FLAG);
    }

    /** Each cell is a {@code double[]}. */
    public static Column numbers(String name) {
        return new Column(name, Kind.NUMBERS);
    }

    DataType type() {
        return switch (kind) {
            case TEXT -> DataTypes.StringType;
            case NUMBER -> DataTypes.DoubleType;
            case INTEGER -> DataTypes.LongType;
            case FLAG -> DataTypes.BooleanType;
            case NUMBERS -> DataTypes.createArrayType(DataTypes.DoubleType, false);
        };
    }

    /** A value as this column holds it. */
    @Nullable
    Object cell(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        return switch (kind) {
            case TEXT -> ((String) value).isEmpty() ? null : value;
            case NUMBER -> number((Number) value);
            case INTEGER -> value instanceof Integer small ? Long.valueOf(small.longValue()) : (Long) value;
            case FLAG -> (Boolean) value;
            case NUMBERS -> hasNaN((double[]) value) ? null : value;
        };
    }

    private static @Nullable Object number(Number value) {
        if (Double.isNaN(value.doubleValue())) {
            return null;
        }
        return value instanceof Double ? value : Double.valueOf(value.doubleValue());
    }

    private static boolean hasNaN(double[] values) {
        for (double value : values) {
            if (Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }
}
