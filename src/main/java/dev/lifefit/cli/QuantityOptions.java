package dev.lifefit.cli;

import dev.lifefit.core.fit.Confidence;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** What is estimated beside the parameters, and how sure the intervals are to be. */
final class QuantityOptions {
    @Option(
            names = "--quantities",
            paramLabel = "LIST",
            description = "Estimated beside the parameters, such as b10,median,survival(1000).")
    List<String> quantities = new ArrayList<>();

    @Option(names = "--level", paramLabel = "P", description = "Level of the intervals. Default: 0.95.")
    double level = Confidence.DEFAULT.level();

    @Option(names = "--sides", paramLabel = "two|lower|upper", description = "Ends of the intervals. Default: two.")
    Confidence.Sides sides = Confidence.Sides.TWO;

    Confidence confidence() {
        return new Confidence(level, sides);
    }
}
