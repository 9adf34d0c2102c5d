package dev.codeloop.shared.integrity.sign;

import dev.codeloop.shared.engine.change.ChangeSet;
import java.util.stream.Stream;

/** One rule over a diff. {@link Signs} lists them. */
interface Sign {
    /** The {@code rule} of its findings, which several signs may share. */
    SignRule rule();

    Stream<Sighting> in(ChangeSet changes);
}
