package dev.lifefit.spark.output;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.hadoop.fs.Path;

/** Writes tables side by side, so that one's planning and commit overlap another's tasks. */
final class ParquetWriter {
    private ParquetWriter() {}

    static void write(List<Table> tables, Path folder) {
        List<CompletableFuture<Void>> writes = new ArrayList<>();
        for (Table table : tables) {
            String path = new Path(folder, Format.PARQUET.fileName(table.name())).toString();
            // A new thread, unlike a pooled one, inherits the session, the job group and the class loader.
            writes.add(CompletableFuture.runAsync(
                    () -> table.frame().write().parquet(path),
                    write -> new Thread(write, "lifefit-" + table.name()).start()));
        }
        try {
            CompletableFuture.allOf(writes.toArray(CompletableFuture<?>[]::new)).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
