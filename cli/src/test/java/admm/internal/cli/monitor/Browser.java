package admm.internal.cli.monitor;

import admm.internal.cli.Jvms;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.print.PageSize;
import org.openqa.selenium.print.PrintOptions;

/** Headless Chromium. It leaves what it saw in target/browser, for a person to look at. */
final class Browser extends ChromeDriver {
    private static final Path PICTURES = Path.of("target", "browser");

    /** Text that lies outside its cell, its table's frame or the window, and numbers that are broken over lines. */
    private static final String CUT_TEXT = """
            const cut = [];
            const texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
            while (texts.nextNode()) {
              const { currentNode: text } = texts;
              const range = document.createRange();
              range.selectNode(text);
              const boxes = [...range.getClientRects()];
              const frames = ["td, th", ".scroll", ".card", "html"].map((kind) => text.parentNode.closest(kind)?.getBoundingClientRect());
              const outside = (box) => frames.some((frame) => frame && (box.right > frame.right + 1 || box.left < frame.left - 1));
              if (text.data.trim() && (boxes.some(outside) || (boxes.length > 1 && /^[−\\d.,e]+$/.test(text.data)))) cut.push(text.data);
            }
            return cut.join(" | ");
            """;

    Browser() {
        super(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options());
    }

    private static ChromeOptions options() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments("--headless", "--disable-gpu", "--disable-dev-shm-usage", "--window-size=1200,900")
                .addArguments(
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root with its sandbox on.
            options.addArguments("--no-sandbox");
        }
        return options;
    }

    /** In one step, as a live page replaces its elements. */
    String text(String selector) {
        return String.valueOf(executeScript("return document.querySelector(arguments[0])?.innerText", selector));
    }

    void awaitText(String selector, String words) throws InterruptedException {
        Jvms.await("'" + words + "' in " + selector, () -> text(selector).contains(words));
    }

    /** Empty if all text can be read. */
    String cutText() {
        return String.valueOf(executeScript(CUT_TEXT));
    }

    /** A window cannot be made as narrow as a phone. */
    void setWidth(int pixels) {
        executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", pixels, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    void photograph(String name) throws IOException {
        Map<String, Object> page = Map.of(
                "x", 0,
                "y", 0,
                "width", executeScript("return innerWidth"),
                "height", executeScript("return document.documentElement.scrollHeight"),
                "scale", 1);
        Object picture = executeCdpCommand(
                        "Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", page))
                .get("data");
        keep(name + ".png", String.valueOf(picture));
    }

    /** On A4, and without backgrounds, as a print dialog starts out. */
    Path printToPdf(String name) throws IOException {
        PrintOptions options = new PrintOptions();
        options.setPageSize(PageSize.ISO_A4);
        return keep(name + ".pdf", print(options).getContent());
    }

    /** Runs one of Poppler's programs, and returns what it printed. */
    static String poppler(String program, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(onPath(program).toString());
        command.command().addAll(List.of(arguments));
        Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (Jvms.exitCode(process) != 0) {
            throw new AssertionError(command.command() + " failed");
        }
        return printed;
    }

    private static Path keep(String name, String base64) throws IOException {
        return Files.write(
                Files.createDirectories(PICTURES).resolve(name),
                Base64.getDecoder().decode(base64));
    }

    private static File onPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(directory -> new File(directory, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the PATH. .ci/browser installs it."));
    }
}
