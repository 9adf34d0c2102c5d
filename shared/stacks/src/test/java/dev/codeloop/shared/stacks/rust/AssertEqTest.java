package dev.codeloop.shared.stacks.rust;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssertEqTest {
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            4, total()                                        § true
            Err(Fault::Empty), total("a, b")                  § true
            Some(Line { price: 3u8 }), cart.first(), "no {}"  § true
            vec!["a".to_string()], names                      § true
            case.expected, total(case.items)                  § true
            total(), 4                                        § false
            Some(total), Some(4)                              § false
            LIMIT, 4                                          § false
            Cart::new(), other                                § false
            """)
    void theSideThatIsWrittenOutIsTheExpectedOne(String arguments, boolean first) {
        assertThat(AssertEq.expectedFirst("assert_eq!(\n" + arguments + "\n);")).containsExactly(first);
    }
}
