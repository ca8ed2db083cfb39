package admm.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.logging.Level;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.logging.LogType;

/** Keeps one browser for a class of tests, and fails a test in which a page's script threw. */
final class OpenBrowser implements BeforeAllCallback, AfterEachCallback, AfterAllCallback {
    /** A run that has ended does not answer, and /health has no icon. */
    private static final Pattern EXPECTED_MISS = Pattern.compile("(state\\.json|favicon\\.ico)\\S* - Failed to load");

    private Browser browser;

    Browser get() {
        return browser;
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        browser = new Browser();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        browser.get("about:blank");
        browser.setWidth(1200);
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .noneMatch(entry -> entry.getLevel().equals(Level.SEVERE)
                        && !EXPECTED_MISS.matcher(entry.getMessage()).find());
    }

    @Override
    public void afterAll(ExtensionContext context) {
        // It is missing if it could not start, and that fault is the one to show.
        if (browser != null) {
            browser.quit();
        }
    }
}
