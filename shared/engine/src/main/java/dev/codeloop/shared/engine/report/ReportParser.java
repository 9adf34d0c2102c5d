package dev.codeloop.shared.engine.report;

import dev.codeloop.shared.evidence.report.Report;

/** One report format. Parsers are stateless, stream their input, and are listed by their stack or in {@code ReportFormats}. */
public interface ReportParser {
    /** How reliably {@link #recognises} identifies the format. The more reliable formats are tried first. */
    enum Signature {
        /** The root or the keys of an XML or JSON document. */
        DOCUMENT,
        /** Lines that a log could hold by chance. */
        LINES
    }

    /** The name that {@code parse_output} takes. */
    String format();

    /** Whether a file that starts like this is in this format. */
    boolean recognises(String head);

    default Signature signature() {
        return Signature.DOCUMENT;
    }

    /** @throws Problem naming the file, the place and the cause, if the report is malformed or cut off */
    Report parse(ReportSource source);
}
