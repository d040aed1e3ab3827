package dev.lifefit.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Seeded fleets as CSV: each group is Weibull with its own shape and scale, and 30% are censored at random ages. */
final class Fleet {
    private static final MathContext SIX_DIGITS = new MathContext(6);

    private Fleet() {}

    /** The file with so many groups of so many rows, and one more group of {@code giant} rows; written once. */
    static Path file(Path folder, int groups, int rows, int giant) throws IOException {
        Path file = folder.resolve("fleet-" + groups + "x" + rows + "+" + giant + ".csv");
        if (Files.exists(file)) {
            return file;
        }
        Path partial = folder.resolve("fleet.partial");
        SplittableRandom random = new SplittableRandom(1);
        try (BufferedWriter out = Files.newBufferedWriter(partial)) {
            out.write("group,time,event\n");
            for (int group = 0; group <= groups; group++) {
                double shape = Math.exp(random.nextDouble(-0.5, 1.5));
                double scale = Math.exp(random.nextDouble(4, 10));
                for (int row = 0; row < (group < groups ? rows : giant); row++) {
                    double life = random.nextExponential();
                    double stop = random.nextExponential() * 7 / 3;
                    double time = scale * Math.pow(Math.min(life, stop), 1 / shape);
                    out.write(group + "," + new BigDecimal(time, SIX_DIGITS).toPlainString()
                            + (life <= stop ? ",1\n" : ",0\n"));
                }
            }
        }
        return Files.move(partial, file);
    }

    /** Arguments: the folder. Prints the name of the fleet that the one-core workloads and the peers read. */
    public static void main(String[] arguments) throws IOException {
        System.out.println(file(Path.of(arguments[0]), Workloads.GROUPS, 100, 0));
    }
}
