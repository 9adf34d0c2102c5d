package dev.codeloop.shared.engine.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.stack.ReportFormats;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Odd and oversized input, in the readers that all formats share. */
class ReportInputTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,234.5|1234500",
                "1.234,5|1234500",
                "0,12|120",
                "2s|2000",
                "1e-3|1",
                "soon|0",
                "01:02:03,5|3723500",
                "1.00:00:01|86401000"
            })
    void readsDurationsOfAnyLocale(String spelled, long millis) {
        assertThat(Numbers.clockAsMillis(spelled)).isEqualTo(millis);
    }

    @Test
    void readsADurationThatJsonGivesAsText() {
        var sample = Sample.of("rspec_json");
        assertThat(Sample.parse(sample.text().replace("0.12", "\"0,12\""))).isEqualTo(sample.report());
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,корзина", "Shift_JIS,合計"})
    void believesALabelOnlyWhereTheBytesAreNotUnicode(String label, String name) {
        var xml =
                "<?xml version='1.0' encoding='" + label + "'?><testsuite><testcase name='" + name + "'/></testsuite>";
        for (var encoding : List.of(label, "UTF-8", "UTF-16")) {
            assertThat(Sample.with(xml.getBytes(Charset.forName(encoding)), ReportFormats::parse)
                            .tests())
                    .extracting(TestCase::name)
                    .containsExactly(name);
        }
    }

    @Test
    void readsReferencesThatXmlForbidsAndAnyNumberOfEscapes() {
        var xml = "<testsuite><testcase name='a&#xD83D;&#56832;&#0;b'>" + "&lt;".repeat(200_000)
                + "</testcase></testsuite>";
        assertThat(Sample.parse(xml).tests()).extracting(TestCase::name).containsExactly("ab");
    }

    @Test
    void aSecondXmlDocumentIsNotDroppedInSilence() {
        assertThatThrownBy(() -> Sample.parse("<testsuite/>\nand then\n<testsuite><error/></testsuite>"))
                .hasMessage("report:3: more XML follows the end of the report");
        assertThatThrownBy(() -> Sample.parse("<testsuite/><testsuite><error/></testsuite>"))
                .isInstanceOf(Problem.class);
    }

    @Test
    void saysWhatAForeignFileIs() {
        assertThatThrownBy(() ->
                        Sample.parse("<?xml version='1.0'?>\n<coverage clover='4'>\na.c:1: error: no\n</coverage>"))
                .hasMessageEndingWith("its root element is <coverage>");
        assertThatThrownBy(() -> Sample.parse("{\n\"a\": [1,")).hasMessageStartingWith("report:2: the JSON is cut off");
    }

    @Test
    void refusesWhatIsBeyondTheLimits(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> Sample.parse("<testsuite>".repeat(5000))).hasMessageContaining("more than 200 deep");
        assertThatThrownBy(() -> Sample.parse("{\"runs\":" + "[".repeat(5000), "sarif"))
                .hasMessageContaining("maximum of 200");
        assertThatThrownBy(() -> Sample.parse("<testsuite name='" + "x".repeat(ReportLimits.VALUE_CHARS + 50_000)))
                .hasMessageContaining("tag or comment is longer");
        assertThatThrownBy(() -> Sample.parse("mode: set\na.go:1.1,999999999.1 1 1"))
                .hasMessageStartingWith("report:2: a source file has more than");
        var tall = IntStream.range(0, 50)
                .mapToObj(file -> "SF:" + file + "\nDA:4999999,0\nend_of_record\n")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> Sample.parse(tall)).hasMessageContaining("its source files have more than");
        var sparse = folder.resolve("huge.xml");
        try (var file = new RandomAccessFile(sparse.toFile(), "rw")) {
            file.setLength(ReportLimits.FILE_BYTES + 1);
        }
        assertThatThrownBy(() -> ReportFormats.parse(new ReportSource(sparse, "huge.xml")))
                .hasMessage("huge.xml: it is larger than 1 GiB");
    }
}
