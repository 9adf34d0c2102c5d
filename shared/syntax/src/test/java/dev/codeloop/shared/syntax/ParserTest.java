package dev.codeloop.shared.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.testing.Slow;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    private static SyntaxTree tree(String path, String text) {
        var parsed = Parser.parse(path, text).orElseThrow();
        return parsed.tree().orElseThrow(() -> new AssertionError(parsed));
    }

    private static Parsed.Failure failure(String path, String text) {
        return Parser.parse(path, text).flatMap(Parsed::failure).orElseThrow();
    }

    @Test
    void offsetsAreThoseOfTheJavaString() {
        // Long enough for a surrogate pair to lie on the edge of a chunk, at either parity.
        for (var padding : List.of("", "x")) {
            var text = "\uFEFFa = '" + padding + "😀".repeat(9000) + "' # é\r\nif größe:\r\n    total(1)\r\n";
            assertThat(tree("a.py", text).root().tokens())
                    .filteredOn(Token::isWord)
                    .extracting(token ->
                            text.substring(token.start(), token.end()) + " " + token.line() + " " + token.indent())
                    .containsExactly("a 1 0", "if 2 0", "größe 2 -1", "total 3 4");
        }
    }

    @Test
    void aLoneCarriageReturnEndsAComment() {
        assertThat(Token.words(tree("a.py", "# note\rhidden()\n").root().tokens()))
                .containsExactly("hidden");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '~', textBlock = """
            a.py   § f(a.b).c(1, d)
            a.js   § f(a.b)?.c(1, d)
            a.tsx  § f<T>(a.b).c(1, d)
            A.java § class A { int x = f(a.b).<T>c(1, d); }
            a.kt   § val x = f(a.b).c(1) { d }
            a.groovy § f(a.b).c(1, d)
            a.go   § var x = f(a.b).c(1, d)
            a.rs   § const X: u8 = f(a.b).c::<T>(1, d);
            a.rs   § m!{ f(a.b).c(1, d) }
            """)
    void aChainReadsTheSameInEveryLanguage(String path, String text) {
        var chain = tree(path, text)
                .root()
                .descendants()
                .flatMap(node -> Chain.of(node).stream())
                .filter(found -> found.root().equals("f"))
                .findFirst()
                .orElseThrow();
        assertThat(chain.links())
                .extracting(link -> link.name() + link.arguments().size())
                .containsExactly("f1", "c2");
        assertThat(Chain.pathOf(chain.first().arguments().get(0))).isEqualTo("a.b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '~', textBlock = """
            a.kt   § fun interface A { fun b(): Int }
            a.kt   § @A(1)\\n@B\\nopen class C {\\n val d = 1\\n}
            a.kt   § val a = 0b0101 + in1.size + (0..<3).sum()
            a.kt   § val a = when (b) {\\n in 1..2 -> 1\\n in 3..4 -> 2\\n 5,\\n -> 3\\n}
            a.kt   § class A\\n  @Inject\\n  internal constructor(val b: Int)
            a.kt   § fun a(b: Response.Builder.() -> Unit) = map(List<*>::size)
            a.kt   § fun a() { counter.get().value = 1 }
            a.ts   § interface Box<out T, in U = never> { a: T }
            a.js   § function a(b: number): void {}
            a.go   § var a = new(f(1) + 2)
            A.java § class A { boolean a = b instanceof Shape.Circle(var radius); }
            """)
    void syntaxThatAGrammarLacksParsesAndKeepsItsText(String path, String source) {
        var text = source.replace("\\n", "\n");
        assertThat(tree(path, text).root().tokens().stream().map(Token::text).collect(joining()))
                .isEqualTo(text.replaceAll("\\s", ""));
    }

    @Test
    void aBrokenFileHasNoTreeButTheLineOfItsError() {
        assertThat(failure("a.js", "a();\nb();\nc(;\n").line()).isEqualTo(3);
        assertThat(Parser.parse("a.rb", "puts 1")).isEmpty();
    }

    @Test
    @Slow
    void whatCouldExhaustTheHeapOrTheStackIsRefused() {
        assertThat(failure("a.js", "a;".repeat(1_100_000)).reason()).contains("larger than");
        assertThat(failure("a.js", "a;".repeat(200_000)).reason()).contains("tokens");
        assertThat(failure("a.js", "f(() => {".repeat(20_000) + "})".repeat(20_000))
                        .reason())
                .contains("nested");
        assertThat(failure("a.rs", "m!" + "(".repeat(20_000) + ")".repeat(20_000) + ";")
                        .reason())
                .contains("nested");
        assertThat(failure("a.groovy", "f {".repeat(20_000) + "}".repeat(20_000))
                        .reason())
                .contains("nested");
        assertThat(failure("a.kt", "val a = " + "\"${".repeat(3000) + "1" + "}\"".repeat(3000))
                        .reason())
                .contains("nested");
        assertThat(failure("a.js", "f(() => {".repeat(20_000)).line()).isEqualTo(1);
    }

    @Test
    void threadsGetTheSameTrees() {
        var names = IntStream.range(0, 200)
                .parallel()
                .mapToObj(n -> tree(n % 2 == 0 ? "a.py" : "a.js", "call" + n + "()")
                        .root()
                        .firstToken()
                        .text())
                .toList();
        assertThat(names)
                .isEqualTo(IntStream.range(0, 200).mapToObj(n -> "call" + n).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '~', textBlock = """
            a.js  § a(`b${c('d')}`, /'/) // e      § a(` ${c(' ')}`, / /)
            a.tsx § a = <p>it's // b</p>; /* c */  § a = <p>         </p>;
            a.py  § a(f"b{c}#") # d                § a(f" {c} ")
            a.rs  § fn a<'b>() { r#"c"//"#; } // d § fn a<'b>() { r#"    "#; }
            a.rb  § a("b#") # c                    § a("  ")
            a.py  § a("b#"))) # broken             § a("  ")))
            """)
    void theBareViewHasNoCommentsAndNoLiteralText(String path, String text, String bare) {
        assertThat(SourceText.of(path, text).orElseThrow().bare())
                .hasSameSizeAs(text)
                .startsWith(bare)
                .isEqualToIgnoringWhitespace(bare);
    }
}
