package org.beambench.record.mlflow;

import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.beambench.support.error.BadInputException;
import org.jspecify.annotations.Nullable;

/** Where a tracking server is, and how to log in to it. Only {@link #url} may be shown or stored. */
public final class ServerAddress {
    public static final String URI_VARIABLE = "MLFLOW_TRACKING_URI";

    public static final String PREFIX_VARIABLE = "BEAMBENCH_MLFLOW_PREFIX";

    private static final String DEFAULT_PREFIX = "beambench/";
    private static final int DEFAULT_DEADLINE_SECONDS = 20;

    private final String url;
    private final String pages;
    private final @Nullable String username;
    private final @Nullable String password;
    private final @Nullable String token;
    private final Duration deadline;
    private final String prefix;
    private final @Nullable String workspace;
    private final Network network;

    private ServerAddress(String uri, Map<String, String> environment) {
        URL parsed = parse(uri);
        url = withoutLogin(parsed);
        network = new Network(parse(url), environment);
        prefix = variable(environment, PREFIX_VARIABLE)
                .map(String::strip)
                .map(text -> text.matches(".*[/_.-]") ? text : text + "/")
                .orElse(DEFAULT_PREFIX);
        workspace = variable(environment, "MLFLOW_WORKSPACE").map(String::strip).orElse(null);
        if (!prefix.matches("[\\p{L}\\p{N}@ /_.-]{1,200}")) {
            throw new BadInputException("an experiment prefix takes letters, digits, spaces and @ / _ . -");
        } else if (workspace != null && !workspace.matches("[\\w.-]+")) {
            throw new BadInputException("MLFLOW_WORKSPACE takes letters, digits and _ . -");
        }
        pages = variable(environment, "BEAMBENCH_MLFLOW_PAGES")
                .map(text -> withoutLogin(parse(text)))
                .orElse(url);
        String authority = parsed.getAuthority();
        String[] login = authority.contains("@")
                ? authority.substring(0, authority.lastIndexOf('@')).split(":", 2)
                : new String[0];
        username = login.length > 0
                ? decode(login[0])
                : variable(environment, "MLFLOW_TRACKING_USERNAME").orElse(null);
        password = login.length > 1
                ? decode(login[1])
                : variable(environment, "MLFLOW_TRACKING_PASSWORD").orElse(null);
        token = variable(environment, "MLFLOW_TRACKING_TOKEN")
                .map(String::strip)
                .orElse(null);
        if (token != null && !token.matches("[!-~]+")) {
            throw new BadInputException(
                    "MLFLOW_TRACKING_TOKEN holds a space or another character that a token cannot have");
        }
        deadline = Duration.ofSeconds(variable(environment, "MLFLOW_HTTP_REQUEST_TIMEOUT")
                .filter(seconds -> seconds.matches("[1-9]\\d{0,4}"))
                .map(Integer::parseInt)
                .orElse(DEFAULT_DEADLINE_SECONDS));
    }

    /** Reads a tracking URI, and the rest from MLflow's usual variables. A login in the URI comes first. */
    public static ServerAddress of(String uri, Map<String, String> environment) {
        return new ServerAddress(uri.strip(), environment);
    }

    public static Optional<String> variable(Map<String, String> environment, String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
    }

    /** No message here repeats the URI, which may hold a password. */
    private static URL parse(String uri) {
        String lower = uri.toLowerCase(Locale.ROOT);
        if (!lower.startsWith("http://") && !lower.startsWith("https://")) {
            boolean store = lower.matches("(file|sqlite|postgresql|mysql|mssql)[:+].*|[./].*");
            throw new BadInputException("the tracking URI must start with http:// or https://"
                    + (store
                            ? ". beambench does not write MLflow's files or databases; serve that store with"
                                    + " \"mlflow server --backend-store-uri ...\" and give the server's"
                                    + " address, or use \"beambench ui\""
                            : ""));
        }
        return locate(uri)
                .orElseThrow(() -> new BadInputException(
                        "the tracking URI must look like http://host:5000, with nothing after a ? or #."
                                + " Put a login in MLFLOW_TRACKING_USERNAME and"
                                + " MLFLOW_TRACKING_PASSWORD, or MLFLOW_TRACKING_TOKEN"));
    }

    /** An address, if it is well formed. Unlike a URI, a URL has a host even if that has an underscore. */
    static Optional<URL> locate(String text) {
        try {
            return Optional.of(new URI(text).toURL())
                    .filter(url -> url.getHost().matches("[\\w.-]+|\\[[\\p{XDigit}:.]+]") && url.getPort() < 1 << 16)
                    .filter(url -> url.getQuery() == null
                            && url.getRef() == null
                            && !url.getPath().contains("@"));
        } catch (URISyntaxException | MalformedURLException | IllegalArgumentException quotesTheAddress) {
            return Optional.empty();
        }
    }

    private static String withoutLogin(URL url) {
        return (url.getProtocol() + "://" + url.getHost()).toLowerCase(Locale.ROOT)
                + (url.getPort() < 0 ? "" : ":" + url.getPort())
                + url.getPath().replaceAll("/+$", "");
    }

    static String decode(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    public String url() {
        return url;
    }

    /** Names the place that runs are sent to: the server, and within it any workspace or prefix of the user's. */
    public String destination() {
        return url
                + (workspace == null ? "" : ", workspace " + workspace)
                + (prefix.equals(DEFAULT_PREFIX) ? "" : ", under " + prefix);
    }

    /** Our experiments' names start so. */
    String prefix() {
        return prefix;
    }

    Optional<String> workspace() {
        return Optional.ofNullable(workspace);
    }

    Network network() {
        return network;
    }

    String page(RemoteRun run) {
        return page(run.experimentId() + "/runs/" + run.id());
    }

    /** Without the workflow type, MLflow opens its pages for language models, which show no runs. */
    String page(String path) {
        return pages + "/#/experiments/" + path + "?workflowType=machine_learning"
                + (workspace == null ? "" : "&workspace=" + workspace);
    }

    Duration deadline() {
        return deadline;
    }

    /** The Authorization header. As in MLflow's own clients, a user name and password come before a token. */
    Optional<String> authorization() {
        return basicLogin()
                .map(login -> "Basic " + login)
                .or(() -> Optional.ofNullable(token).map(bearer -> "Bearer " + bearer));
    }

    private Optional<String> basicLogin() {
        return username == null || password == null
                ? Optional.empty()
                : Optional.of(Base64.getEncoder()
                        .encodeToString((username + ":" + password).getBytes(StandardCharsets.UTF_8)));
    }

    /** A server's words without our secrets, which it may have echoed. */
    String scrub(String text) {
        String scrubbed = text;
        for (String secret : Stream.of(basicLogin().orElse(null), password, token)
                .filter(Objects::nonNull)
                .toList()) {
            scrubbed = secret.isEmpty() ? scrubbed : scrubbed.replace(secret, "***");
        }
        return scrubbed;
    }
}
