package apse.ui;

import static java.util.Objects.requireNonNull;

import apse.device.stream.Threads;
import atlantafx.base.theme.PrimerDark;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import javafx.application.Application;
import javafx.scene.text.Font;

/**
 * The font, and AtlantaFX's look for the controls that Apse uses. JavaFX tries every selector on every kind of node as
 * the window opens, and most of AtlantaFX's are for tables, tabs and dialogs, so those are left out.
 */
final class Theme {
    private static final String FONTS = "/com/formdev/flatlaf/fonts/inter/";

    /** A selector is kept if it names no other style class than these. */
    static final Set<String> STYLE_CLASSES = Set.of("""
            root text label button toggle-button menu-button arrow arrow-button accent flat small
            text-input text-field text-area content check-box box mark tooltip
            combo-box combo-box-base combo-box-popup list-view list-cell virtual-flow clipped-container sheet placeholder
            scroll-pane viewport corner scroll-bar track thumb increment-button decrement-button increment-arrow decrement-arrow
            context-menu menu menu-item check-menu-item radio-menu-item caption-menu-item check radio line separator
            left-container right-container graphic-container scroll-arrow menu-up-arrow menu-down-arrow
            progress-bar bar chart chart-content chart-title chart-legend chart-plot-background chart-series-line chart-line-symbol
            chart-horizontal-grid-lines chart-vertical-grid-lines chart-horizontal-zero-line chart-vertical-zero-line
            chart-alternative-column-fill chart-alternative-row-fill axis axis-label axis-tick-mark axis-minor-tick-mark
            default-color0 default-color1 default-color2 default-color3 default-color4 mnemonic-underline""".replace('\n', ' ').split(" ", -1));

    /** Worked out while JavaFX starts. */
    private static final CompletableFuture<String> STYLE_SHEET = CompletableFuture.supplyAsync(
            Theme::styleSheet, task -> Threads.daemon("apse-theme", task).start());

    private Theme() {}

    /** Calling this initialises the class, which starts that work. */
    static void prepare() {}

    static void load() {
        for (String weight : List.of("Regular", "SemiBold")) {
            Font.loadFont(resource(FONTS + "Inter-" + weight + ".otf"), 0);
        }
        Application.setUserAgentStylesheet(STYLE_SHEET.join());
    }

    static String resource(String name) {
        return requireNonNull(Theme.class.getResource(name), name).toExternalForm();
    }

    private static String styleSheet() {
        byte[] used = usedRules(wholeSheet()).getBytes(StandardCharsets.UTF_8);
        return "data:text/css;base64," + Base64.getEncoder().encodeToString(used);
    }

    static String wholeSheet() {
        String name = new PrimerDark().getUserAgentStylesheet();
        try (InputStream sheet = requireNonNull(PrimerDark.class.getResourceAsStream(name), name)) {
            return new String(sheet.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    /** For a sheet without nested blocks. Its one comment holds only selectors that are left out. */
    private static String usedRules(String sheet) {
        StringBuilder used = new StringBuilder();
        int start = 0;
        for (int open = sheet.indexOf('{'); open >= 0; open = sheet.indexOf('{', start)) {
            int end = sheet.indexOf('}', open) + 1;
            StringJoiner selectors = new StringJoiner(",");
            for (String selector : sheet.substring(start, open).split(",", -1)) {
                if (isUsed(selector)) {
                    selectors.add(selector);
                }
            }
            if (selectors.length() > 0) {
                used.append(selectors).append(sheet, open, end);
            }
            start = end;
        }
        return used.toString();
    }

    private static boolean isUsed(String selector) {
        for (int dot = selector.indexOf('.'); dot >= 0; dot = selector.indexOf('.', dot + 1)) {
            int end = dot + 1;
            while (end < selector.length() && " :.>".indexOf(selector.charAt(end)) < 0) {
                end++;
            }
            if (!STYLE_CLASSES.contains(selector.substring(dot + 1, end))) {
                return false;
            }
        }
        return true;
    }
}
