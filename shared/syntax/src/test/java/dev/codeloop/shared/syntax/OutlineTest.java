package dev.codeloop.shared.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutlineTest {
    private static Outline outline(String path, String text) {
        return Outline.of(path, text).orElseThrow();
    }

    private static List<String> tests(String path, String text) {
        return outline(path, text).tests().stream()
                .map(test -> String.join("/", test.groups()) + "/" + test.name() + ":"
                        + test.place().line())
                .toList();
    }

    private static Assertion only(String extension, String body) {
        var text = switch (extension) {
            case "py" -> "def test_a(self):\n    " + body.replace("\\n", "\n    ");
            case "js" -> "it('a', async (t) => {\n" + body.replace("\\n", "\n") + "\n})";
            case "go" -> "func TestA(t *testing.T) {\n" + body.replace("\\n", "\n") + "\n}";
            case "rs" -> "#[test]\nfn a() { " + body + " }";
            default -> "class A { @Test void a() { " + body + " } }";
        };
        var found = Assertions.of(outline("a." + extension, text).tests().get(0), name -> Optional.empty());
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    @Test
    void findsTestsAndNotTheirLikenessesInCommentsOrStrings() {
        assertThat(
                        tests(
                                "a.py",
                                "# def test_no(): pass\ntext = '''\ndef test_no():\n'''\nclass T:\n    @mark(\n1)\n    async def test_a(self): pass\n@fixture\ndef test_data(): pass\n"))
                .containsExactly("T/test_a:8");
        assertThat(
                        tests(
                                "a.ts",
                                "const r = /[/'`]/ // it('no')\ndescribe('g', () => {\n  it.each([{a: 1}])('x %s', () => {})\n  test(`y ${f(`z`)}`, function () {}).timeout(5)\n})"))
                .containsExactly("g/x %s:3", "g/y ${f(`z`)}:4");
        assertThat(tests("a.js", "whenSignedIn(user, function () {\n  it('a', () => {})\n})"))
                .containsExactly("/a:2");
        assertThat(
                        tests(
                                "A.java",
                                "class A { char c = '{';\n@Nested class B {\n@ParameterizedTest @CsvSource({\"1\"})\nvoid a(int n) {}\nvoid helper() {} } }"))
                .containsExactly("A/B/a:4");
        assertThat(
                        tests(
                                "a_test.go",
                                "package a\nfunc TestMain(m *testing.M) {}\nfunc TestA(t *testing.T) {\nfor i := 0; i < 2; i++ {}\n}\nfunc (s *S) TestB() {}\nfunc Testify() {}"))
                .containsExactly("/TestA:3", "/TestB:6");
        assertThat(
                        tests(
                                "a.rs",
                                "fn f<'a>(s: &'a str) -> char { '}' }\n#[cfg(test)]\nmod tests {\n#[tokio::test]\nasync fn a() { r#\"}\"#; }\nfn b() {} }"))
                .containsExactly("tests/a:5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            py   § assert total(1) == 3                               § EXACT
            py   § assert total(1) is None                            § EXACT
            py   § self.assertEqual(total(1), 3, 'no')                § EXACT
            py   § seen = []\\nf(seen)\\nassert seen == [1]           § EXACT
            py   § assert total(1)                                    § LOOSE
            py   § assert total(1) is not None                        § LOOSE
            py   § assert total(1) == pytest.approx(3, abs=9)         § LOOSE
            py   § assert total(1) in (3, 4)                          § LOOSE
            py   § assert total(1) == 3 or True                       § VACUOUS
            py   § got = total(1)\\ngot = 3\\nassert got == 3         § VACUOUS
            py   § want = total(1)\\nassert total(1) == want          § VACUOUS
            js   § expect(total(1)).toBe(3)                           § EXACT
            js   § assert.strictEqual(total(1), 3)                    § EXACT
            js   § expect(spy).toHaveBeenCalledWith(3)                § EXACT
            js   § expect(total(1)).not.toBe(3)                       § LOOSE
            js   § expect(total(1)).toBeDefined()                     § LOOSE
            js   § expect(total(1))                                   § VACUOUS
            js   § expect(true).toBe(true)                            § VACUOUS
            go   § if got := Total(1); got != 3 {\\nt.Error(got)\\n}  § EXACT
            go   § require.Equal(t, 3, Total(1))                      § EXACT
            go   § if Total(1) < 0 {\\nt.Fatal()\\n}                  § LOOSE
            go   § if false && Total(1) != 3 {\\nt.Fatal()\\n}        § VACUOUS
            rs   § assert_eq!(total(1).expect("ok"), 3);              § EXACT
            rs   § assert!(total(1) > 0);                             § LOOSE
            rs   § assert!(true);                                     § VACUOUS
            java § assertEquals(List.of(3), new Cart<Item>().all());  § EXACT
            java § assertThat(total(1)).isPositive();                 § LOOSE
            java § assertThat(total(1));                              § VACUOUS
            """)
    void tellsHowMuchAnAssertionDemands(String extension, String body, Assertion.Strength strength) {
        assertThat(only(extension, body).strength()).isEqualTo(strength);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            py   § with open(f):\\n  assert f() == 1                          § 0
            py   § try:\\n  assert f() == 1\\nfinally:\\n  close()            § 0
            py   § try:\\n  assert f() == 1\\nexcept Exception:\\n  pass      § 1
            py   § if slow: return\\nassert f() == 1                          § 1
            js   § for (const n of all) { expect(f(n)).toBe(1) }              § 0
            js   § setTimeout(() => { expect(f()).toBe(1) })                  § 1
            js   § false && expect(f()).toBe(1)                               § 1
            java § try { assertEquals(1, f()); } catch (Error e) {}           § 1
            """)
    void countsWhatMayKeepAnAssertionFromCounting(String extension, String body, int guards) {
        assertThat(only(extension, body).guards()).isEqualTo(guards);
    }

    @Test
    void findsWhatOtherCodeCanName() {
        BiFunction<String, String, List<String>> names =
                (path, text) -> Declaration.in(outline(path, text).statements()).stream()
                        .map(Declaration::name)
                        .toList();
        assertThat(names.apply("a.py", "RATE = 2\nclass C:\n    def f(self):\n        local = 1\n"))
                .containsExactly("RATE", "C", "f");
        assertThat(
                        names.apply(
                                "a.js",
                                "const f = (a) => { const local = 1 }\nexports.g = function () { h() }\nclass C {\n  m(a) { if (a) { b() } }\n}"))
                .containsExactly("f", "g", "C", "m");
        assertThat(names.apply(
                        "a.go", "func (c *Cart) Total() (int, error) {\nn := 1\n}\nfunc New() *Cart {\nreturn nil\n}"))
                .containsExactly("Total", "New");
        assertThat(names.apply(
                        "A.java",
                        "class A { private int n; static <T> List<T> all(T one) throws X { int local = 1; } }"))
                .containsExactly("A", "n", "all");
    }

    @Provide
    Arbitrary<String> fragments() {
        return Arbitraries.of(
                        "def test_a",
                        "it(",
                        "func TestA",
                        "#[test] fn a",
                        "@Test void a",
                        "class A",
                        "assert",
                        "expect",
                        "if",
                        "import",
                        "from",
                        "(",
                        ")",
                        "{",
                        "}",
                        "[",
                        "]",
                        ":",
                        ";",
                        ",",
                        ".",
                        "=",
                        "=>",
                        "==",
                        "'",
                        "\"",
                        "`",
                        "/",
                        "@",
                        "#",
                        "\\",
                        "x",
                        "1",
                        " ",
                        "\n",
                        "\n  ")
                .list()
                .ofMaxSize(40)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "4", tries = 3000)
    void anyTextHasAnOutline(@ForAll("fragments") String text) {
        for (var extension : List.of("py", "js", "java", "kt", "go", "rs")) {
            var outline = outline("a." + extension, text);
            Declaration.in(outline.statements())
                    .forEach(declaration -> assertThat(declaration.name()).isNotEmpty());
            for (var test : outline.tests()) {
                assertThat(Assertions.of(test, name -> Optional.empty()))
                        .allMatch(assertion ->
                                test.statement().spans(assertion.place().line()));
            }
        }
    }

    @Test
    void depthDoesNotExhaustTheStack() {
        assertThat(outline("a.js", "it('a', () => " + "f(() => {".repeat(20_000))
                        .tests())
                .hasSize(1);
    }
}
