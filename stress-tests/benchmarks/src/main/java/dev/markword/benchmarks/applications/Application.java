package dev.markword.benchmarks.applications;

/** An application, and the packages that a user of the agent would include for it. */
public enum Application {
    H2("H2", "org.h2"),
    DERBY("Derby", "org.apache.derby"),
    LUCENE("Lucene", "org.apache.lucene"),
    XALAN("Xalan", "org.apache.xalan:org.apache.xml:org.apache.xpath"),
    RELOAD4J("reload4j", "org.apache.log4j"),
    GROOVY("Groovy", "groovy:groovyjarjarantlr4:org.apache.groovy:org.codehaus.groovy");

    public final String title;
    public final String include;

    Application(String title, String include) {
        this.title = title;
        this.include = include;
    }

    /** Runs the task once, and returns a digest of its results, which is the same each time. */
    long run() throws Exception {
        return switch (this) {
            case H2 -> Accounts.onH2();
            case DERBY -> Accounts.onDerby();
            case LUCENE -> Searches.run();
            case XALAN -> Stylesheets.run();
            case RELOAD4J -> Logging.run();
            case GROOVY -> Scripts.run();
        };
    }
}
