package dev.codeloop.backend.http;

/** The credential that a route requires. */
public enum Access {
    /** None, and no rate limit: these routes are cheap, and GitHub fetches badges from only a few IP addresses. */
    OPEN,
    /** None, with a rate limit per IP address. */
    ANYONE,
    /** A vendor's signature over the body, which the route checks. */
    SIGNED,
    /** An API key. */
    KEY,
    /** An API key or a sign-in. */
    MEMBER,
    /** A sign-in, so that a leaked key cannot create other keys. */
    PERSON,
    /** A sign-in; without one, the browser is redirected to the sign-in form. */
    PAGE
}
