package dev.codeloop.benchmarks.speed;

import dev.codeloop.shared.base.text.Texts;

/** A side did something other than the work that was to be timed. */
final class WrongAnswer extends RuntimeException {
    WrongAnswer(String message) {
        super(message);
    }

    static void unless(boolean right, String what, Object answer) {
        if (!right)
            throw new WrongAnswer(
                    what + ": " + Texts.clip(Texts.plain(answer.toString()).replaceAll("[\\s|]+", " "), 400));
    }
}
