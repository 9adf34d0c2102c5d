package dev.codeloop.shared.stacks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.syntax.Assertion;
import dev.codeloop.shared.syntax.Assertions;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.Edits;
import dev.codeloop.shared.syntax.Outline;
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
        return SourceReader.outline(path, text).orElseThrow(() -> new AssertionError(SourceReader.failure(path, text)));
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
            case "kt" -> "class A {\n@Test fun a() {\n" + body.replace("\\n", "\n") + "\n}\n}";
            case "groovy" -> "class A {\n@Test\nvoid a() {\n" + body.replace("\\n", "\n") + "\n}\n}";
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
            java § assertThat(parse(json, type)).isEqualTo(3);        § EXACT
            js   § expect(schema.type).toBe('string')                 § EXACT
            js   § expect(total(1)).toBeTruthy                        § VACUOUS
            js   § total(1).should.equal(3)                           § EXACT
            js   § t.is(total(1), 3)                                  § EXACT
            py   § want = pytest.approx(3, abs=9)\\nassert f() == want § LOOSE
            py   § assert (total(1) == 3) or (True)                   § VACUOUS
            go   § fmt.Println(Total(1))\\n// Output: 3               § EXACT
            rs   § assert!(matches!(total(1), Some(3)));              § EXACT
            rs   § let got = total(1); assert_eq!(got, total(1));     § VACUOUS
            kt   § assertEquals(3, total(1))                          § EXACT
            kt   § total(1) shouldBe 3                                § EXACT
            kt   § assertTrue(total(1) in 1..9)                       § LOOSE
            kt   § val got: Int = 3\\nassertEquals(3, got)            § VACUOUS
            groovy § assert total(1) == 3                             § EXACT
            groovy § expect: assert total(1) == 3 : 'no'              § EXACT
            groovy § assert !cart.empty()                             § EXACT
            groovy § assertTrue(total(1) > 0)                         § LOOSE
            groovy § def got = 3\\nassertEquals(3, got)               § VACUOUS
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
            js   § setTimeout(() => expect(f()).toBe(1))                      § 1
            js   § [].forEach((n) => { expect(f(n)).toBe(1) })                § 1
            js   § load().then((n) => { expect(n).toBe(1) })                  § 1
            js   § await load().then((n) => { expect(n).toBe(1) })            § 0
            py   § slow and self.assertEqual(f(), 1)                          § 1
            py   § for n in []:\\n  assert f(n) == 1                          § 1
            go   § go func() { require.Equal(t, 1, F()) }()                   § 1
            go   § defer func() { recover() }()\\nrequire.Equal(t, 1, F())    § 1
            rs   § if slow { return; } assert_eq!(f(), 1);                    § 1
            kt   § runCatching { assertEquals(1, f()) }                       § 1
            kt   § when (os) {\\n1 -> assertEquals(1, f())\\n}                 § 1
            groovy § if (slow) return\\nassert f() == 1                       § 1
            groovy § if (fast) assert f() == 1                                § 1
            groovy § rows.each { n -> assert f(n) == 1 }                      § 0
            groovy § try { assert f() == 1 } catch (Error e) {}               § 1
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
    @net.jqwik.api.Tag("slow")
    void anyTextHasAnOutlineOrAReason(@ForAll("fragments") String text) {
        for (var extension : List.of("py", "js", "ts", "java", "kt", "groovy", "go", "rs")) {
            var path = "a." + extension;
            if (SourceReader.failure(path, text).isPresent()) {
                assertThat(SourceReader.outline(path, text)).isEmpty();
                continue;
            }
            var outline = outline(path, text);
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
    void theDeepestNestingThatParsesDoesNotExhaustTheStack() {
        var text = "it('a', () => {" + "if (a) {".repeat(240) + "expect(f()).toBe(1)" + "}".repeat(240) + "})";
        assertThat(Assertions.of(outline("a.js", text).tests().get(0), name -> Optional.empty()))
                .extracting(Assertion::guards)
                .containsExactly(240);
    }

    @Test
    void findsKotlinAndSpockTests() {
        assertThat(tests("A.kt", """
                @RunWith(Suite::class)
                class A : Base() {
                    @BeforeTest fun setUp() {}
                    @Test fun `adds up`() = runTest { assertEquals(3, f()) }
                }
                """)).containsExactly("A/adds up:4");
        assertThat(tests("B.kt", "@Timeout(30)\n@Tag(\"Slow\")\nopen class B {\n@Test\nfun b() {\nf()\n}\n}\n"))
                .containsExactly("B/b:5");
        assertThat(tests("A.groovy", """
                import spock.lang.*
                class A extends Specification {
                    def cart = new Cart('}', /"'/)
                    @Requires({ jvm.java17 })
                    def "adds #a"() {
                        expect:
                        cart.total(a) == 3
                    }
                    def helper() {}
                }
                """)).containsExactly("A/adds #a:5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '~', textBlock = """
            a.py   § @pytest.mark.xfail\\ndef test_a(): pass                         § true
            a.py   § def test_a(): assert xfail(1)                                   § false
            a.js   § it.failing('a', () => {})                                       § true
            a.js   § it('a', () => assert.fail('no'))                                § false
            A.java § class A { @Test(expected = E.class) void a() {} }               § true
            A.java § class A { @Test void a() { int expected = 1; } }                § false
            a.rs   § #[test] #[should_panic(expected = "no")] fn a() {}              § true
            """)
    void onlyItsDeclarationMakesATestExpectFailure(String path, String text, boolean expected) {
        assertThat(outline(path, text.replace("\\n", "\n")).tests().get(0).expectsFailure())
                .isEqualTo(expected);
    }

    @Test
    void bracesInAnAttributeAreNotTheTestsBody() {
        var file = outline("a.rs", "#[test_case(Cart { items: 1 })]\nfn adds(cart: Cart) { check(cart); }");
        assertThat(file.tests().get(0).statement().children())
                .extracting(file::source)
                .containsExactly("check(cart);");
    }

    @Test
    void anEditThatWouldBreakTheFileIsRefused() {
        var file = outline("a.py", "class T:\r\n\tdef test_a(self):\r\n\t\tf('é😀')\r\n");
        var test = file.tests().get(0).statement();
        assertThat(new Edits(file).remove(test).apply()).contains("class T:\r\n\tpass\r\n");
        assertThat(new Edits(file).insertBefore(test.children().get(0), "g()").apply())
                .contains("class T:\r\n\tdef test_a(self):\r\n\t\tg()\r\n\t\tf('é😀')\r\n");
        assertThat(new Edits(file).replace(test.end() - 1, test.end(), "").apply())
                .isEmpty();
    }
}
