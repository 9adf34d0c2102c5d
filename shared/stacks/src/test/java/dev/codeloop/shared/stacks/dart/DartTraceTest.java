package dev.codeloop.shared.stacks.dart;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DartTraceTest {
    @Test
    void readsTerseFramesAndThoseOfTheVm() {
        var frames = new DartTrace().frames("""
                package:shop/src/cart.dart 12:5  total
                test/my cart_test.dart 7:3       main.<fn>
                #4      main.<anonymous closure> (file:///shop/test/till_test.dart:9:5)
                """);
        assertThat(frames)
                .extracting(frame -> frame.file() + ":" + frame.line())
                .containsExactly(
                        "lib/src/cart.dart:12", "test/my cart_test.dart:7", "file:///shop/test/till_test.dart:9");
    }
}
