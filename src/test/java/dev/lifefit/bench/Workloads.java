package dev.lifefit.bench;

import dev.lifefit.core.bayes.Bayes;
import dev.lifefit.core.bayes.BayesOptions;
import dev.lifefit.core.bayes.Priors;
import dev.lifefit.core.bootstrap.Bootstrap;
import dev.lifefit.core.bootstrap.BootstrapOptions;
import dev.lifefit.core.family.Family;
import dev.lifefit.core.family.Tables;
import dev.lifefit.core.fit.Confidence;
import dev.lifefit.core.fit.Estimate;
import dev.lifefit.core.fit.Estimates;
import dev.lifefit.core.fit.Estimator;
import dev.lifefit.core.fit.FitOptions;
import dev.lifefit.core.math.RandomStreams;
import dev.lifefit.core.sample.Sample;
import dev.lifefit.core.search.Estimators;
import dev.lifefit.core.study.Censoring;
import dev.lifefit.core.study.Population;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The one-core workloads, through the calls that jobs make. A fit starts from raw rows and ends with its intervals. */
@State(Scope.Thread)
public class Workloads {
    static final int GROUPS = 2000;
    private static final int ROWS = 100;
    private static final int REPLICATES = 2000;

    private final Family weibull = Family.of("weibull");
    private final Family gengamma = Family.of("gengamma");
    private final Family ggp = Family.of("ggp");
    private final Family gg = Family.of("gg");
    private final Estimator search = Estimators.maximumLikelihood();
    private final Estimator fromTruth =
            Estimators.of(FitOptions.defaults().withStart(Map.of("a", 2.0, "xi", 0.5, "sigma", 1.5)));
    private final Population population = new Population(ggp, new double[] {2, 0.5, 1.5}, Censoring.NONE);
    private final Sample bladder = Tables.data("bladder");
    private final Bayes bayes = new Bayes(
            BayesOptions.defaults()
                    .withPriors(
                            Priors.parse(List.of("phi=gamma(0.5665,1)", "mu=gamma(0.2629,1)", "alpha=gamma(1.4669,1)")))
                    .withDraws(15_000),
            FitOptions.defaults());

    private final double[][] times = new double[GROUPS][ROWS];
    private final boolean[][] failed = new boolean[GROUPS][ROWS];
    private int calls;

    @Setup
    public void readFleet() throws IOException {
        try (Stream<String> lines = Files.lines(Path.of(System.getProperty("fleet")))) {
            List<String> rows = lines.skip(1).limit(GROUPS * ROWS).toList();
            for (int i = 0; i < GROUPS * ROWS; i++) {
                String[] cells = rows.get(i).split(",", -1);
                times[i / ROWS][i % ROWS] = Double.parseDouble(cells[1]);
                failed[i / ROWS][i % ROWS] = cells[2].equals("1");
            }
        }
    }

    private List<Estimate> fitNextGroup(Family family) {
        int group = calls++ % GROUPS;
        Sample sample = Sample.of(times[group], failed[group]);
        return Estimates.of(search.fit(family, sample), sample, List.of(), Confidence.DEFAULT);
    }

    private RandomStreams nextStreams() {
        return RandomStreams.seeded(1).keyed(calls++);
    }

    @Benchmark
    public Object weibullGroups() {
        return fitNextGroup(weibull);
    }

    @Benchmark
    public Object gengammaGroups() {
        return fitNextGroup(gengamma);
    }

    @Benchmark
    @OperationsPerInvocation(REPLICATES)
    public Object gengammaBootstrap() {
        BootstrapOptions options = BootstrapOptions.of(REPLICATES);
        return new Bootstrap(search, search.fit(gengamma, bladder), bladder, options, nextStreams()).result();
    }

    @Benchmark
    public Object ggpSimulation() {
        Sample sample = population.sample(200, nextStreams().open());
        return Estimates.wald(fromTruth.fit(ggp, sample), List.of(), Confidence.DEFAULT);
    }

    /** Counts the effective draws of the worst parameter. */
    @AuxCounters
    @State(Scope.Thread)
    public static class Draws {
        public long effective;

        @Setup(Level.Iteration)
        public void clear() {
            effective = 0;
        }
    }

    @Benchmark
    public void ggPosterior(Draws draws) {
        draws.effective +=
                (long) bayes.sample(gg, bladder, List.of(), Confidence.DEFAULT, nextStreams()).terms().stream()
                        .mapToDouble(term -> term.diagnostics().bulkSize())
                        .min()
                        .orElseThrow();
    }

    /** A family for the sizing guide. */
    @State(Scope.Thread)
    public static class Sized {
        @Param({
            "exponential",
            "weibull",
            "lognormal",
            "loglogistic",
            "gamma",
            "gengamma",
            "gg",
            "ggp",
            "gpm",
            "gef",
            "gb2",
            "mgg"
        })
        public String family;
    }

    @Benchmark
    public Object costPerFit(Sized sized) {
        return fitNextGroup(Family.of(sized.family));
    }
}
