package dev.codeloop.backend.billing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.stripe.exception.SignatureVerificationException;
import com.stripe.exception.StripeException;
import com.stripe.net.Webhook;
import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.backend.store.Database;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.evidence.upload.TeamApi.Done;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** {@code /v1/billing}. */
public final class BillingRoutes {
    /** @param checkoutUrl where to pay; the plan changes once Stripe confirms the payment */
    public record Plan(
            String plan, List<String> plans, @Nullable String checkoutUrl) {}

    /** @param plan {@code free} ends the subscription when its paid period does */
    public record PlanChange(String plan) {}

    /** The URL of an invoice's page at Stripe. */
    public record InvoiceLink(String url) {}

    private interface StripeCall<T> {
        T of(Billing billing, Settings.Stripe settings) throws StripeException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(BillingRoutes.class);
    private static final int BODY_LIMIT = 1 << 20;

    private final Database database;
    private final Settings.@Nullable Stripe configured;
    private final @Nullable Billing connected;

    public BillingRoutes(Database database, Settings.@Nullable Stripe configured) {
        this.database = database;
        this.configured = configured;
        this.connected = configured == null ? null : new Billing(database, configured);
    }

    public List<Route> all() {
        return List.of(
                Route.json(
                        "GET /v1/billing",
                        Access.PERSON,
                        "Show your plan",
                        Plan.class,
                        call -> withBilling((billing, settings) -> planOf(call, settings, null))),
                Route.json(
                                "POST /v1/billing/plan",
                                Access.PERSON,
                                "Change it",
                                Plan.class,
                                call -> withBilling((billing, settings) -> {
                                    var wanted = call.body(PlanChange.class).plan;
                                    if (!plans(settings).contains(wanted))
                                        throw new Refusal(
                                                400, "there is no such plan", Spelling.hint(wanted, plans(settings)));
                                    return planOf(
                                            call,
                                            settings,
                                            billing.change(call.caller(), wanted, call.site() + "/")
                                                    .orElse(null));
                                }))
                        .taking(PlanChange.class),
                Route.json(
                        "GET /v1/billing/invoice",
                        Access.PERSON,
                        "Link to your latest invoice",
                        InvoiceLink.class,
                        call -> withBilling((billing, settings) -> new InvoiceLink(billing.latestInvoice(call.caller())
                                .orElseThrow(
                                        () -> new Refusal(404, "you have no invoice", "a paid plan brings one"))))),
                Route.json(
                        "POST /v1/billing/webhook",
                        Access.SIGNED,
                        "Take Stripe's word that a subscription has changed",
                        Done.class,
                        call -> withBilling((billing, settings) -> {
                            var customer = signedEvent(call, settings).at("/data/object/customer");
                            if (customer.isString()) billing.refresh(customer.asString());
                            return Done.OK;
                        })));
    }

    private <T> T withBilling(StripeCall<T> stripeCall) {
        if (connected == null || configured == null)
            throw new Refusal(
                    404, "this server has no billing", "its operator can set STRIPE_SECRET_KEY, except in local mode");
        try {
            return stripeCall.of(connected, configured);
        } catch (StripeException e) {
            // The exception's message is not logged, since it may contain part of the operator's key.
            LOG.error("Stripe answered {}, code {}, request {}", e.getStatusCode(), e.getCode(), e.getRequestId());
            throw new Refusal(502, "Stripe did not carry it out", "try again; the server's log has the cause");
        }
    }

    private static JsonNode signedEvent(Call call, Settings.Stripe settings) {
        var body = new String(call.bytes(BODY_LIMIT), UTF_8);
        var signature = requireNonNullElse(call.context().header("Stripe-Signature"), "");
        try {
            // The format is checked first, since the SDK throws unchecked exceptions for a malformed header.
            if (signature.matches("t=\\d{1,12}(,\\w+=\\w+)+")
                    && Webhook.Signature.verifyHeader(
                            body, signature, settings.webhookSecret(), Webhook.DEFAULT_TOLERANCE))
                return Json.mapper().readTree(body);
        } catch (SignatureVerificationException | JacksonException e) {
            // Rejected below.
        }
        throw new Refusal(
                400,
                "the signature does not match, or is too old",
                "give STRIPE_WEBHOOK_SECRET the endpoint's signing secret, and check the clock");
    }

    private Plan planOf(Call call, Settings.Stripe settings, @Nullable String checkout) {
        return new Plan(
                database.first(
                                String.class,
                                "SELECT plan_name FROM accounts WHERE id = ?",
                                call.caller().accountId())
                        .orElseThrow(),
                plans(settings),
                checkout);
    }

    private static List<String> plans(Settings.Stripe settings) {
        return Stream.concat(Stream.of(Settings.FREE_PLAN), settings.prices().keySet().stream())
                .toList();
    }
}
