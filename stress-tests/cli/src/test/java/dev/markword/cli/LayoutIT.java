package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code markword layout} from the runnable jar. */
class LayoutIT {
    @TempDir
    Path folder;

    private List<String> layout(String... arguments) throws Exception {
        return KitJar.run(folder, 0, "layout", arguments).stream()
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
    }

    private void compile(String source) throws Exception {
        Path file = Files.writeString(folder.resolve("Source.java"), source);
        String classes = folder.resolve("my classes").toString();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-d", classes, file.toString()))
                .isZero();
    }

    @Test
    void aUsersClassIsShownInThreeModesWithoutRunningIt() throws Exception {
        compile("package shop; record Order(long id, String item) { static { System.exit(9); } }");

        List<String> lines = layout("shop.Order", "--class-path", "my classes");

        assertThat(lines)
                .startsWith("shop.Order with compressed pointers: 24 bytes")
                .containsSequence("8 4 (class pointer)", "12 4 java.lang.String Order.item", "16 8 long Order.id")
                .contains("shop.Order with no compressed pointers: 32 bytes", "24 8 java.lang.String Order.item")
                .contains("shop.Order with compact headers: 24 bytes")
                .endsWith("8 8 long Order.id", "16 4 java.lang.String Order.item", "20 4 (padding)");
    }

    @Test
    void aMissingDependencyIsNamed() throws Exception {
        compile("class Order { Item item; } class Item {}");
        Files.delete(folder.resolve("my classes/Item.class"));

        assertThat(KitJar.run(folder, 2, "layout", "Order", "--class-path", "my classes"))
                .singleElement()
                .asString()
                .contains("Item", "--class-path");
    }

    @Test
    void aThinWordOfJdk25KeepsItsHash() throws Exception {
        assertThat(layout("0x00000386d64a3000", "--as", "jdk25"))
                .startsWith("0x00000386d64a3000 as 64-bit, JDK 25: thin hashed")
                .anyMatch(line -> line.startsWith("41..11 hash 0x70dac946 "));
    }

    @Test
    void aWordIsDecodedInEachLayoutThatItFits() throws Exception {
        assertThat(layout("0x205"))
                .contains(
                        "0x0000000000000205 as 64-bit, JDK 17 and the engine: biasable",
                        "0x00000205 as 32-bit, JDK 17: biased");
    }

    @ParameterizedTest
    @CsvSource({
        "0xfish, write it in hex",
        "0x10000000000000000, more than 64 bits",
        "0x100000000 --as 32, more than 32 bits",
        "0x1 --as 16, there is no layout '16'",
        "String --class-path nowhere, does not exist"
    })
    void badInputIsOneLine(String arguments, String message) throws Exception {
        assertThat(KitJar.run(folder, 2, "layout", arguments.split(" ", -1)))
                .singleElement()
                .asString()
                .contains(message);
    }
}
