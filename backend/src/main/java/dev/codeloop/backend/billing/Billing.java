package dev.codeloop.backend.billing;

import com.stripe.StripeClient;
import com.stripe.exception.StripeException;
import com.stripe.model.Invoice;
import com.stripe.model.Subscription;
import com.stripe.net.RequestOptions;
import com.stripe.param.CustomerCreateParams;
import com.stripe.param.InvoiceListParams;
import com.stripe.param.SubscriptionListParams;
import com.stripe.param.SubscriptionUpdateParams;
import com.stripe.param.checkout.SessionCreateParams;
import dev.codeloop.backend.http.Caller;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.backend.store.Database;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps accounts' plans in step with Stripe. Each event triggers a new query, so order and duplicates do not matter.
 */
final class Billing {
    /** Includes {@code past_due}, since Stripe is then still trying to collect the payment. */
    private static final Set<String> ACTIVE_STATUSES = Set.of("active", "trialing", "past_due");

    private final Database database;
    private final Map<String, String> prices;
    private final StripeClient stripe;

    Billing(Database database, Settings.Stripe settings) {
        var builder = StripeClient.builder()
                .setApiKey(settings.key())
                .setConnectTimeout(5000)
                .setReadTimeout(20_000);
        if (settings.api() != null) builder.setApiBase(settings.api());
        this.database = database;
        this.prices = settings.prices();
        this.stripe = builder.build();
    }

    /** Changes the plan. Returns a checkout URL if the account has no subscription yet. */
    Optional<String> change(Caller caller, String plan, String returnTo) throws StripeException {
        var price = prices.get(plan);
        var known = customerOf(caller);
        if (price == null && known.isEmpty()) return Optional.empty();
        var customer = known.isPresent() ? known.get() : createCustomer(caller);
        var subscriptions = activeSubscriptions(customer);
        if (price != null && subscriptions.isEmpty()) return Optional.of(checkout(customer, price, returnTo));
        // Paying on two open checkout pages creates two subscriptions. The first is changed, and the others expire.
        for (var subscription : subscriptions) {
            boolean continues = price != null && subscription.equals(subscriptions.get(0));
            var update = SubscriptionUpdateParams.builder().setCancelAtPeriodEnd(!continues);
            if (continues)
                update.addItem(SubscriptionUpdateParams.Item.builder()
                        .setId(subscription.getItems().getData().get(0).getId())
                        .setPrice(price)
                        .build());
            stripe.v1().subscriptions().update(subscription.getId(), update.build());
        }
        refresh(customer);
        return Optional.empty();
    }

    private String checkout(String customer, String price, String returnTo) throws StripeException {
        return stripe.v1()
                .checkout()
                .sessions()
                .create(SessionCreateParams.builder()
                        .setMode(SessionCreateParams.Mode.SUBSCRIPTION)
                        .setCustomer(customer)
                        .addLineItem(SessionCreateParams.LineItem.builder()
                                .setPrice(price)
                                .setQuantity(1L)
                                .build())
                        .setSuccessUrl(returnTo)
                        .setCancelUrl(returnTo)
                        .build())
                .getUrl();
    }

    Optional<String> latestInvoice(Caller caller) throws StripeException {
        var customer = customerOf(caller);
        if (customer.isEmpty()) return Optional.empty();
        // A draft invoice has no URL yet.
        return stripe
                .v1()
                .invoices()
                .list(InvoiceListParams.builder()
                        .setCustomer(customer.get())
                        .setLimit(10L)
                        .build())
                .getData()
                .stream()
                .map(Invoice::getHostedInvoiceUrl)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /**
     * Reads a customer's plan from Stripe. A customer with no account here belongs to another product, and is ignored.
     */
    void refresh(String customer) throws StripeException {
        if (database.first(String.class, "SELECT id FROM accounts WHERE stripe_customer = ?", customer)
                .isEmpty()) return;
        var plan = activeSubscriptions(customer).stream()
                .flatMap(subscription -> planOf(subscription).stream())
                .findFirst()
                .orElse(Settings.FREE_PLAN);
        database.update("UPDATE accounts SET plan_name = ? WHERE stripe_customer = ?", plan, customer);
    }

    private List<Subscription> activeSubscriptions(String customer) throws StripeException {
        return stripe
                .v1()
                .subscriptions()
                .list(SubscriptionListParams.builder()
                        .setCustomer(customer)
                        .setLimit(100L)
                        .build())
                .getData()
                .stream()
                .filter(subscription -> ACTIVE_STATUSES.contains(subscription.getStatus())
                        && planOf(subscription).isPresent())
                .toList();
    }

    private Optional<String> planOf(Subscription subscription) {
        var price = subscription.getItems().getData().get(0).getPrice().getId();
        return prices.entrySet().stream()
                .filter(plan -> plan.getValue().equals(price))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private Optional<String> customerOf(Caller caller) {
        return database.first(
                String.class,
                "SELECT stripe_customer FROM accounts WHERE id = ? AND stripe_customer IS NOT NULL",
                caller.accountId());
    }

    private String createCustomer(Caller caller) throws StripeException {
        var customer = stripe.v1()
                .customers()
                .create(
                        CustomerCreateParams.builder()
                                .setEmail(caller.email())
                                .putMetadata("codeloop_account", caller.accountId())
                                .build(),
                        RequestOptions.builder()
                                .setIdempotencyKey("customer-" + caller.accountId())
                                .build());
        database.update(
                "UPDATE accounts SET stripe_customer = ? WHERE id = ? AND stripe_customer IS NULL",
                customer.getId(),
                caller.accountId());
        return customerOf(caller).orElseThrow();
    }
}
