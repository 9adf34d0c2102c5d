package dev.codeloop.backend.settings;

import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import java.util.Locale;
import java.util.Optional;

/** Reads settings from environment variables. An empty one counts as unset, since Compose passes those. */
record Variables(Environment environment) {
    Optional<String> text(String name) {
        return environment.get(name).map(String::strip).filter(value -> !value.isEmpty());
    }

    /** @param by the variable that, by being set, makes this one required */
    String needed(String name, String by) {
        return text(name).orElseThrow(() -> mistake(by + " is set, but " + name + " is not", "set both, or neither"));
    }

    int number(String name, int least, int most, int usual) {
        return text(name)
                .map(value -> {
                    if (value.matches("\\d{1,9}")
                            && Integer.parseInt(value) >= least
                            && Integer.parseInt(value) <= most) return Integer.parseInt(value);
                    throw mistake(
                            name + " must be a whole number from " + least + " to " + most,
                            "correct it, or unset it for " + usual);
                })
                .orElse(usual);
    }

    /**
     * Whether the value is {@code other} and not {@code usual}. Anything else throws, so a typo cannot weaken security.
     */
    boolean is(String name, String usual, String other) {
        var value = text(name).orElse(usual).toLowerCase(Locale.ROOT);
        if (value.equals(usual) || value.equals(other)) return value.equals(other);
        throw mistake(name + " cannot be '" + Texts.clip(value, 40) + "'", "set it to " + usual + " or " + other);
    }

    Optional<String> address(String name) {
        return text(name).map(value -> {
            try {
                return Endpoint.parse(value).toString().replaceFirst("/+$", "");
            } catch (Problem wrong) {
                throw mistake(name + ": " + wrong.message(), wrong.hint());
            }
        });
    }

    static Problem mistake(String message, String hint) {
        return new Problem(Problem.Code.BAD_CONFIG, message, hint);
    }
}
