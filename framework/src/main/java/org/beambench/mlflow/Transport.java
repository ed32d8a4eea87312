package org.beambench.mlflow;

import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.mlflow.tracking.MlflowClient;
import org.mlflow.tracking.MlflowHttpException;

/**
 * Makes calls to a server, each with a deadline and with faults in plain words.
 *
 * <p>MLflow's Java client has no timeouts, so a call runs on a thread of its own, and its client is closed if it is
 * late. Plain HTTP serves where the client cannot: it would retry a failed create at once, and run Python for
 * artifacts.
 */
final class Transport implements AutoCloseable {
    static final int MAX_DOWNLOAD_BYTES = 1 << 29;
    private static final int SLOWEST_BYTES_A_SECOND = 50_000;

    private final ServerAddress address;
    private final Gate gate = new Gate();
    private final Deque<MlflowClient> idle = new ConcurrentLinkedDeque<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(Transport::daemon);
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    Transport(ServerAddress address) {
        this.address = address;
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "beambench-mlflow");
        thread.setDaemon(true);
        return thread;
    }

    Gate gate() {
        return gate;
    }

    <T> T client(Function<MlflowClient, T> call) {
        MlflowClient client = Objects.requireNonNullElseGet(idle.poll(), () -> new MlflowClient(address.credentials()));
        try {
            T result = within(address.deadline(), () -> call.apply(client));
            idle.push(client);
            return result;
        } catch (RuntimeException e) {
            client.close();
            throw e;
        }
    }

    /** Sends one request under {@code /api/2.0/}, once, and returns the reply's body. Redirects are not followed. */
    byte[] http(String method, String route, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address.url() + "/api/2.0/" + route))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .header("Content-Type", method.equals("POST") ? "application/json" : "application/octet-stream");
        address.authorization().ifPresent(header -> request.header("Authorization", header));
        Duration deadline = method.equals("GET")
                ? address.deadline().multipliedBy(6)
                : address.deadline().plusSeconds(body.length / SLOWEST_BYTES_A_SECOND);
        return within(deadline, () -> {
            HttpResponse<InputStream> response = http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            try (InputStream in = response.body()) {
                byte[] reply = in.readNBytes(MAX_DOWNLOAD_BYTES);
                if (response.statusCode() / 100 != 2) {
                    throw new MlflowHttpException(response.statusCode(), "", new String(reply, StandardCharsets.UTF_8));
                }
                return reply;
            }
        });
    }

    private <T> T within(Duration deadline, Callable<T> call) {
        try {
            return gate.pass(() -> {
                Future<T> pending = threads.submit(call);
                try {
                    return pending.get(deadline.toMillis(), TimeUnit.MILLISECONDS);
                } finally {
                    pending.cancel(true);
                }
            });
        } catch (TimeoutException e) {
            throw failure(MlflowException.Kind.TRANSIENT, "did not answer within " + deadline.toSeconds() + " s");
        } catch (ExecutionException e) {
            throw explain(Objects.requireNonNullElse(e.getCause(), e));
        } catch (Exception e) {
            throw new CancellationException("interrupted");
        }
    }

    private MlflowException explain(Throwable fault) {
        if (fault instanceof MlflowException ours) {
            return ours;
        } else if (fault instanceof MlflowHttpException reply) {
            return explain(reply.getStatusCode(), Objects.toString(reply.getBodyMessage(), ""));
        }
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof javax.net.ssl.SSLHandshakeException) {
                return failure(
                        MlflowException.Kind.REFUSED,
                        "has a certificate that Java does not trust; name a trust store in"
                                + " BEAMBENCH_OPTS, as -Djavax.net.ssl.trustStore=FILE");
            } else if (cause.getClass().getSimpleName().equals("InvalidProtocolBufferException")) {
                return failure(
                        MlflowException.Kind.REFUSED, "does not answer like an MLflow server; check the tracking URI");
            }
        }
        return failure(MlflowException.Kind.TRANSIENT, "cannot be reached");
    }

    private MlflowException explain(int status, String body) {
        String words = address.scrub(body).replaceAll("<[^>]*>|\\s+", " ").strip();
        String said =
                " (" + status + (words.isEmpty() ? "" : ": " + words.substring(0, Math.min(160, words.length()))) + ")";
        if (status == 401) {
            return failure(
                    MlflowException.Kind.REFUSED,
                    (address.authorization().isEmpty() ? "needs a login" : "refused the login")
                            + " (401); set MLFLOW_TRACKING_TOKEN, or MLFLOW_TRACKING_USERNAME and"
                            + " MLFLOW_TRACKING_PASSWORD");
        } else if (status == 403) {
            return failure(
                    MlflowException.Kind.REFUSED,
                    "forbids this" + said + "; add this host name and port to its --allowed-hosts,"
                            + " or ask for permission to edit the beambench/ experiments");
        } else if (status >= 500 || status == 408 || status == 429) {
            return failure(MlflowException.Kind.TRANSIENT, "failed" + said);
        } else if (!body.contains("error_code") && status != 413) {
            return failure(
                    MlflowException.Kind.REFUSED,
                    "does not answer like an MLflow server" + said + "; check the tracking URI");
        }
        return failure(MlflowException.Kind.REJECTED, "rejected a request" + said);
    }

    private MlflowException failure(MlflowException.Kind kind, String what) {
        return new MlflowException(kind, "MLflow at " + address.url() + " " + what);
    }

    @Override
    public void close() {
        threads.shutdownNow();
        idle.forEach(MlflowClient::close);
    }
}
