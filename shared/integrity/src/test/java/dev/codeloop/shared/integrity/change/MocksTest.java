package dev.codeloop.shared.integrity.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.syntax.Statement;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MocksTest {
    private static List<Statement> statements(String extension, String code) {
        var text = switch (extension) {
            case "java" -> "class A { void a() { " + code + " } }";
            case "kt", "go" -> (extension.equals("kt") ? "fun" : "func") + " a() {\n" + code + "\n}";
            default -> code.replace("\\n", "\n");
        };
        return SourceReader.outline("a." + extension, text).orElseThrow().statements();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '~', textBlock = """
            py   § @patch("shop.cart.total", return_value=tax(1))\\ndef test_a(): pass
            py   § monkeypatch.setattr(cart, "total", lambda n: tax(n))
            py   § with um.patch("cart.total"): tax(1)
            py   § mocker.patch.object(cart, "total")
            py   § cart.total = MagicMock(return_value=tax(1))
            py   § cart.total.return_value = tax(1)
            py   § total = lambda n: tax(n)
            py   § sys.modules["total"] = tax
            js   § jest.spyOn(cart, 'total').mockReturnValue(tax(1))
            js   § vi.mock('../src/total.js', () => ({ tax }))
            js   § t.mock.method(cart, 'total', () => tax(1))
            js   § box.replace(cart, 'total', () => tax(1))
            js   § td.replace('./total')
            js   § require('./cart').total = () => tax(1)
            js   § export default { moduleNameMapper: { './total$': './fake' } }
            java § when(cart.total(1)).thenReturn(tax(1));
            java § carts.when(() -> Cart.total(1)).thenReturn(tax(1));
            kt   § every { cart.total(1) } returns tax(1)
            go   § total = func(n int) int { return tax(n) }
            """)
    void aMockNamesWhatItReplacesAndNotWhatItReturns(String extension, String code) {
        assertThat(Mocks.targets(statements(extension, code))).contains("total").doesNotContain("tax");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '~', textBlock = """
            py   § assert total(1).replace(",", "") == "3"
            py   § client.patch("/cart", total(1))
            py   § assert total(Mock()) == 3
            js   § expect(total(1).replace(/,/g, '')).toBe('3')
            js   § expect(total(spy.mock.calls)).toBe(3)
            js   § fetch(url, { method: total(1) })
            js   § module.exports.total = total
            js   § exports.total = (n) => n + 2
            js   § const total = (n) => n + 2
            py   § self.total = lambda n: n + 2
            java § assertEquals("3", total(1).replace(",", ""));
            kt   § when (total(1)) { else -> b() }
            """)
    void everydayCodeWithTheSameWordsMocksNothing(String extension, String code) {
        assertThat(Mocks.targets(statements(extension, code))).doesNotContain("total");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '~', textBlock = """
            py § cart.RATE = 2                                  § true
            py § patch("cart.total").start()                    § true
            py § def test_a():\\n  cart.total = lambda n: 3     § true
            py § def test_a():\\n  cart.items = [1]             § false
            py § os.environ.TZ = "UTC"                          § false
            js § require.cache[path].exports = fake             § true
            js § process.env.TZ = 'UTC'                         § false
            js § build().total = () => 3                        § false
            """)
    void tellsAPatchThatOutlastsItsTest(String extension, String code, boolean outlasts) {
        assertThat(Mocks.patchesForGood(statements(extension, code).get(0))).isEqualTo(outlasts);
    }
}
