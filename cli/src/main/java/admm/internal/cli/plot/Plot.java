package admm.internal.cli.plot;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A chart of lines and points. Nothing of the graphics system is loaded until it is saved. */
public final class Plot {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 460;
    /** The colours of Okabe and Ito, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x000000};

    private final String title;
    private final String xTitle;
    private final String yTitle;
    private final List<Series> series = new ArrayList<>();
    private boolean logX;
    private boolean logY;

    private enum Style {
        LINE,
        DASHES,
        POINTS
    }

    private record Series(String name, Style style, double[] x, double[] y) {}

    public Plot(String title, String xTitle, String yTitle) {
        this.title = title;
        this.xTitle = xTitle;
        this.yTitle = yTitle;
    }

    public Plot logX() {
        logX = true;
        return this;
    }

    public Plot logY() {
        logY = true;
        return this;
    }

    public void line(String name, double[] x, double[] y) {
        series.add(new Series(name, Style.LINE, x, y));
    }

    public void points(String name, double[] x, double[] y) {
        series.add(new Series(name, Style.POINTS, x, y));
    }

    /** A dashed horizontal line. */
    void level(String name, double from, double to, double y) {
        series.add(new Series(name, Style.DASHES, new double[] {from, to}, new double[] {y, y}));
    }

    public void save(Path file) {
        System.setProperty("java.awt.headless", "true");
        byte[] png;
        try {
            png = png(chart());
        } catch (IOException | LinkageError | InternalError | AWTError e) {
            throw new BadInputException(
                    "Cannot draw " + file + ": this Java has no graphics or no fonts.\nInstall fontconfig and a font.",
                    e);
        }
        write(file, png);
    }

    /** Java snaps a line's points to whole pixels unless told not to, which makes steps of a flat curve. */
    private static byte[] png(XYChart chart) throws IOException {
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        chart.paint(graphics, WIDTH, HEIGHT);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }

    /** Writes a plot or a file that goes with one, and makes its folder. */
    public static void write(Path file, byte[] content) {
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            Files.write(file, content);
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot write " + FileErrors.explain(file, e) + "\nName another folder with --out.", e);
        }
    }

    private XYChart chart() {
        XYChart chart = new XYChart(WIDTH, HEIGHT);
        chart.setTitle(title);
        chart.setXAxisTitle(xTitle);
        chart.setYAxisTitle(yTitle);
        style(chart.getStyler());
        for (int i = 0; i < series.size(); i++) {
            Series each = series.get(i);
            Color colour = new Color(COLOURS[i % COLOURS.length]);
            XYSeries drawn = chart.addSeries(each.name(), each.x(), each.y());
            drawn.setLineColor(colour);
            drawn.setMarkerColor(colour);
            drawn.setMarker(each.style() == Style.POINTS ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
            switch (each.style()) {
                case LINE -> drawn.setLineStyle(new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
                case DASHES ->
                    drawn.setLineStyle(
                            new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {7, 5}, 0));
                case POINTS -> drawn.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
            }
        }
        return chart;
    }

    private void style(XYStyler styler) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
        styler.setChartBackgroundColor(Color.WHITE);
        styler.setChartTitleFont(font.deriveFont(Font.BOLD));
        styler.setAxisTitleFont(font);
        styler.setAxisTickLabelsFont(font);
        styler.setLegendFont(font);
        styler.setLegendPosition(Styler.LegendPosition.OutsideS);
        styler.setLegendLayout(Styler.LegendLayout.Horizontal);
        styler.setLegendBorderColor(Color.WHITE);
        styler.setPlotGridLinesColor(new Color(0xE4E4E4));
        styler.setXAxisLogarithmic(logX);
        styler.setYAxisLogarithmic(logY);
        // Decades alone would leave a narrow range without labels.
        styler.setYAxisLogarithmicDecadeOnly(spansDecades());
        styler.setXAxisTickLabelsFormattingFunction(Plot::label);
        styler.setYAxisTickLabelsFormattingFunction(Plot::label);
    }

    private boolean spansDecades() {
        var values =
                series.stream().flatMapToDouble(each -> Arrays.stream(each.y())).summaryStatistics();
        return values.getMax() > 30 * values.getMin();
    }

    private static String label(Double value) {
        BigDecimal rounded =
                new BigDecimal(Math.abs(value) < 1e-15 ? 0 : value, new MathContext(4)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 5 ? rounded.toString() : rounded.toPlainString();
    }
}
