package dev.markword.benchmarks.applications;

import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;
import org.apache.log4j.WriterAppender;

/** Has reload4j format lines, and write them to a stream that keeps their checksum. Each line takes two monitors. */
final class Logging {
    private static final int LINES = 2_000_000;

    private Logging() {}

    static long run() {
        CheckedOutputStream sink = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32());
        WriterAppender appender = new WriterAppender(new PatternLayout("%-5p [%t] %c - %m%n"), sink);
        appender.setImmediateFlush(false);
        Logger logger = Logger.getLogger("orders");
        logger.addAppender(appender);
        for (int i = 0; i < LINES; i++) {
            logger.info(i);
        }
        logger.removeAllAppenders();
        return sink.getChecksum().getValue();
    }
}
