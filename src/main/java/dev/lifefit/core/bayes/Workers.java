package dev.lifefit.core.bayes;

import java.io.Serializable;
import java.util.List;

/** Where a posterior's chains run. Results do not depend on it. */
public interface Workers {
    /** A piece of work that can be sent to another machine. */
    @FunctionalInterface
    interface Task<T> extends Serializable {
        T run();
    }

    /** The results of the tasks, in their order. */
    <T extends Serializable> List<T> runAll(List<Task<T>> tasks);

    /** Runs one task after another on the calling thread. */
    static Workers inline() {
        return new Workers() {
            @Override
            public <T extends Serializable> List<T> runAll(List<Task<T>> tasks) {
                return tasks.stream().map(Task::run).toList();
            }
        };
    }
}
