package dev.markword.benchmarks.applications;

import java.io.IOException;
import java.util.Random;
import java.util.StringJoiner;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Has Lucene index short texts in memory, and search them for phrases. */
final class Searches {
    private static final int TEXTS = 10_000;
    private static final int WORDS_IN_A_TEXT = 30;
    private static final int VOCABULARY = 1_000;
    private static final int QUERIES = 1_000;

    private Searches() {}

    static long run() throws IOException {
        Random random = new Random(1);
        try (Directory directory = new ByteBuffersDirectory()) {
            try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
                for (int i = 0; i < TEXTS; i++) {
                    writer.addDocument(text(random));
                }
            }
            try (DirectoryReader reader = DirectoryReader.open(directory)) {
                IndexSearcher searcher = new IndexSearcher(reader);
                long hits = 0;
                for (int i = 0; i < QUERIES; i++) {
                    hits += searcher.count(new PhraseQuery("text", word(random), word(random)));
                }
                return hits;
            }
        }
    }

    private static Document text(Random random) {
        StringJoiner words = new StringJoiner(" ");
        for (int i = 0; i < WORDS_IN_A_TEXT; i++) {
            words.add(word(random));
        }
        Document document = new Document();
        document.add(new TextField("text", words.toString(), Field.Store.YES));
        return document;
    }

    private static String word(Random random) {
        return Integer.toString(random.nextInt(VOCABULARY), Character.MAX_RADIX);
    }
}
