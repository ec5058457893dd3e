package dev.markword.runner.catalogue;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.infra.processors.JCStressTestProcessor;

/**
 * jcstress's annotation processor, mended for a test that has no package. For such a test it names the runner with a dot in
 * front, and imports classes that Java lets nobody import.
 */
public final class AnyPackageProcessor extends JCStressTestProcessor {
    /** jcstress and the JDK write their packages in lower case. */
    private static final Pattern IMPORT_WITHOUT_PACKAGE =
            Pattern.compile("^import ((?:\\p{Lu}[\\w$]*\\.)*)([\\w$]+);", Pattern.MULTILINE);

    private interface Answer {
        Object to(@Nullable Object[] arguments) throws IOException;
    }

    @Override
    @SuppressWarnings("DoNotClaimAnnotations") // it answers as jcstress does
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        ProcessingEnvironment real = processingEnv;
        if (round.getRootElements().stream()
                .anyMatch(root -> real.getElementUtils().getPackageOf(root).isUnnamed())) {
            mendNextFile(real);
        }
        try {
            return super.process(annotations, round);
        } finally {
            processingEnv = real;
        }
    }

    /** While jcstress writes a file it asks javac for syntax trees, and javac then wants its own environment. */
    private void mendNextFile(ProcessingEnvironment real) {
        Filer filer = except(Filer.class, real.getFiler(), "createSourceFile", arguments -> {
            processingEnv = real;
            String name = String.valueOf(arguments[0]).replaceFirst("^\\.", "");
            return new Mended(real.getFiler().createSourceFile(name), () -> mendNextFile(real));
        });
        processingEnv = except(ProcessingEnvironment.class, real, "getFiler", arguments -> filer);
    }

    /** Returns an object that is like another but for one method. */
    private static <T> T except(Class<T> type, T real, String name, Answer answer) {
        return type.cast(Proxy.newProxyInstance(
                AnyPackageProcessor.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return method.getName().equals(name) ? answer.to(arguments) : method.invoke(real, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getTargetException();
                    }
                }));
    }

    private static String mend(String runner) {
        String text = IMPORT_WITHOUT_PACKAGE
                .matcher(runner.replaceFirst("package ;", ""))
                .replaceAll("");
        for (Matcher imported = IMPORT_WITHOUT_PACKAGE.matcher(runner); imported.find(); ) {
            text = text.replaceAll(
                    "(?<![\\w$.])" + Pattern.quote(imported.group(2)) + "(?![\\w$])",
                    Matcher.quoteReplacement(imported.group(1) + imported.group(2)));
        }
        return text;
    }

    private static final class Mended extends ForwardingJavaFileObject<JavaFileObject> {
        private final Runnable whenWritten;

        Mended(JavaFileObject file, Runnable whenWritten) {
            super(file);
            this.whenWritten = whenWritten;
        }

        @Override
        public Writer openWriter() {
            return new StringWriter() {
                @Override
                public void close() throws IOException {
                    try (Writer file = fileObject.openWriter()) {
                        file.write(mend(toString()));
                    }
                    whenWritten.run();
                }
            };
        }
    }
}
