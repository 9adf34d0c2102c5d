package dev.codeloop.backend.http;

/** What a route asks of a request. */
public enum Access {
    /** Nothing, and it has no rate limit: these are cheap, and GitHub fetches badges from a few addresses. */
    OPEN,
    /** Nothing, within the rate of its address. */
    ANYONE,
    /** A vendor's signature over the body, which the route checks. */
    SIGNED,
    /** A key. */
    KEY,
    /** A key or a sign-in. */
    MEMBER,
    /** A sign-in, so that a key which leaks cannot make others. */
    PERSON,
    /** A sign-in, and without one the browser is sent to the form. */
    PAGE
}
