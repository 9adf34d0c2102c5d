package dev.codeloop.shared.integrity.sign;

import dev.codeloop.shared.engine.change.ChangeSet;
import java.util.stream.Stream;

/** A pattern in a diff that suggests a weakened check. {@link Signs} lists them. */
interface Sign {
    /** The {@code rule} of its findings, which several signs may share. */
    SignRule rule();

    Stream<SignMatch> in(ChangeSet changes);
}
