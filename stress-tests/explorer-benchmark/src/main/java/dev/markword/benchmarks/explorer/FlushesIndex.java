package dev.markword.benchmarks.explorer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** A test of a large library: one thread adds documents while another flushes, which is the race of Lucene's issue 13571. */
@JCStressTest
@Outcome(id = "6", expect = Expect.ACCEPTABLE)
@State
public class FlushesIndex {
    @Actor
    public void director(I_Result r) {
        IndexWriterConfig config = new IndexWriterConfig().setCheckPendingFlushUpdate(false);
        try (IndexWriter index = new IndexWriter(new ByteBuffersDirectory(), config)) {
            List<Field> document = List.of(new StringField("key", "value", Field.Store.NO));
            add(index, document, 1);
            Thread rival = new Thread(() -> add(index, document, 5));
            rival.start();
            index.flush();
            rival.join();
            r.r1 = index.getDocStats().numDocs;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void add(IndexWriter index, List<Field> document, int times) {
        try {
            for (int i = 0; i < times; i++) {
                index.addDocument(document);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
