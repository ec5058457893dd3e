package dev.markword.weaver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.markword.weaver.classes.Scope;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "include=com.acme:org.h2",
                "include=com.acme,include=org.h2",
                " Include = com.acme.* : org.h2.** ,",
                "include=com.acme.:org.h2:\r\n"
            })
    void formsThatMeanTheSame(String text) throws Exception {
        assertThat(Options.parse(text))
                .isEqualTo(new Options(new Scope(List.of("com/acme", "org/h2"), List.of()), null));
    }

    @Test
    void aNameCoversWhatIsInsideItAndNoMore() throws Exception {
        Scope scope =
                Options.parse("include=com.acme:Main,exclude=com.acme.Hot").scope();
        assertThat(List.of("com/acme/A", "com/acme/b/C", "Main", "Main$1", "com/acme/Hotel"))
                .allMatch(scope::includes);
        assertThat(List.of("com/acmeco/A", "com/A", "Mainly", "com/acme/Hot", "com/acme/Hot$Inner"))
                .noneMatch(scope::includes);
        assertThat(List.of("a/B", "java/util/Vector"))
                .filteredOn(Options.parse("include=*").scope()::includes)
                .containsExactly("a/B");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                                                     | include is missing
                    report=r.tsv                     | include is missing
                    include                          | include has no value
                    include=a,exclude=               | exclude has no value
                    inclde=com.acme                  | unknown option 'inclde=com.acme'
                    include=com.acme,org.h2          | unknown option 'org.h2'
                    include=com.acme;org.h2          | 'com.acme;org.h2', which is no package
                    include=com/acme                 | 'com/acme', which is no package
                    include=com..acme                | 'com..acme', which is no package
                    include=com.*.db                 | 'com.*.db', which is no package
                    include=java.util                | 'java.util', but the JDK's own
                    include=javax.management.MBean   | 'javax.management.MBean', but the JDK's own
                    include=a,report=                | report has no value
                    include=a,report=.               | report=. is a folder
                    include=a,report=absent/r.tsv    | there is no folder
                    include=a,report=b,report=c      | report is given twice
                    """)
    void aMistakeIsNamed(String text, String message) {
        assertThatThrownBy(() -> Options.parse(text))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }
}
