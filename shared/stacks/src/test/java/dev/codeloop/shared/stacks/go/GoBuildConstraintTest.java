package dev.codeloop.shared.stacks.go;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoBuildConstraintTest {

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            a.go               ¦ package a                                       ¦ false
            windows.go         ¦ package a                                       ¦ false
            a_linux_amd64.go   ¦ package a                                       ¦ false
            a_unix.go          ¦ package a                                       ¦ false
            a_windows.go       ¦ package a                                       ¦ true
            a_linux_arm64.go   ¦ package a                                       ¦ true
            a.go               ¦ //go:build unix && !race~package a              ¦ false
            a.go               ¦ //go:build !(linux || darwin)~package a         ¦ true
            a.go               ¦ //go:build tools || linux && amd64~package a    ¦ false
            a.go               ¦ //go:build !cgo && !go1.99~package a            ¦ false
            a.go               ¦ //go:build cgo && windows~package a             ¦ true
            a.go               ¦ // +build windows,386 darwin~~package a         ¦ true
            a.go               ¦ // +build windows linux~~package a              ¦ false
            a.go               ¦ package a~//go:build ignore                     ¦ false
            a.go               ¦ /*~//go:build ignore~*/~package a               ¦ false
            """)
    void onLinux(String path, String text, boolean leftOut) {
        var linux = new GoBuildConstraint.Platform("linux", "amd64");

        assertThat(GoBuildConstraint.of(path, text.replace('~', '\n')).excludes(linux))
                .isEqualTo(leftOut);
    }
}
