package dev.lifefit.core.distribution;

import dev.lifefit.core.math.LogTails;
import dev.lifefit.core.math.TailInverse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The areas under a {@link KummerCurve} to each side of its panel edges, so that a tail costs one more panel. */
final class KummerTable {
    /** The table leaves out this share of the area, and so serves tails down to {@link #SMALLEST_TAIL}. */
    private static final double LEFT_OUT = 1e-28;

    private static final double SMALLEST_TAIL = 1e-12;

    /** Beyond this slope, the tail over the height is its reciprocal to full precision. */
    private static final double STEEP = 1e100;

    private final KummerCurve curve;
    private final double logArea;
    private final double area;
    private final double[] edges;
    private final double[] below;
    private final double[] above;

    KummerTable(KummerCurve curve, double logArea) {
        this.curve = curve;
        this.logArea = logArea;
        this.area = Math.exp(logArea);
        this.edges = edges(curve, LEFT_OUT * area);
        int last = edges.length - 1;
        double[] panels = new double[last];
        Arrays.setAll(panels, i -> curve.area(edges[i], edges[i + 1]));
        this.below = new double[last + 1];
        this.above = new double[last + 1];
        below[0] = curve.remainder(edges[0]);
        above[last] = curve.remainder(edges[last]);
        for (int i = 0; i < last; i++) {
            below[i + 1] = below[i] + panels[i];
            above[last - i - 1] = above[last - i] + panels[last - i - 1];
        }
    }

    /** The distribution of the offset from the peak. */
    void tails(double offset, LogTails out) {
        double logHeight = curve.logHeight(offset);
        int panel = floorIndex(edges, offset);
        if (panel >= 0 && panel < edges.length - 1 && Math.min(below[panel], above[panel + 1]) > SMALLEST_TAIL * area) {
            if (below[panel] < above[panel + 1]) {
                out.setFromLower(
                        logHeight - logArea, Math.log(below[panel] + curve.area(edges[panel], offset)) - logHeight);
            } else {
                out.setFromUpper(
                        logHeight - logArea,
                        Math.log(above[panel + 1] + curve.area(offset, edges[panel + 1])) - logHeight);
            }
        } else if (offset < 0) {
            out.setFromLower(logHeight - logArea, Math.log(curve.movedBy(offset).areaBeyondAnchor(-1)));
        } else if (curve.slope(offset) < -STEEP) {
            out.setFromUpper(logHeight - logArea, -curve.anchor() - offset);
        } else {
            out.setFromUpper(logHeight - logArea, Math.log(curve.movedBy(offset).areaBeyondAnchor(1)));
        }
    }

    double offsetAt(double logCdf, double logSurvival) {
        int edge = 0;
        double target = area * Math.exp(Math.min(logCdf, logSurvival));
        while (edge < edges.length - 2
                && (logCdf < logSurvival ? below[edge + 1] < target : above[edge + 1] > target)) {
            edge++;
        }
        return TailInverse.solve(
                this::tails, logCdf, logSurvival, (edges[edge] + edges[edge + 1]) / 2, edges[edge + 1] - edges[edge]);
    }

    private static int floorIndex(double[] sorted, double value) {
        int found = Arrays.binarySearch(sorted, value);
        return found >= 0 ? found : -found - 2;
    }

    private static double[] edges(KummerCurve curve, double tolerance) {
        List<Double> edges = new ArrayList<>(List.of(0.0));
        for (int side = -1; side <= 1; side += 2) {
            double edge = 0;
            do {
                edge += side * curve.panelWidth(edge);
                edges.add(edge);
            } while (!curve.endsAt(edge, side, tolerance));
        }
        return edges.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    }
}
