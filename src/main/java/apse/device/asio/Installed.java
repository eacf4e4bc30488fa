package apse.device.asio;

import com.sun.jna.platform.win32.Advapi32Util;
import com.sun.jna.platform.win32.Win32Exception;
import com.sun.jna.platform.win32.WinReg;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** An ASIO driver as the registry lists it, whether or not its interface is plugged in. */
record Installed(String name, String classId) {
    private static final String DRIVERS = "SOFTWARE\\ASIO";
    private static final Pattern CLASS_ID = Pattern.compile("\\{\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}}");

    /** These play through any sound card, and are only ever installed in order to be used. */
    private static final Pattern UNIVERSAL = Pattern.compile("asio4all|flexasio|wineasio");

    private static final Set<String> COMMON_WORDS =
            Set.of("asio", "audio", "usb", "driver", "device", "sound", "generic", "low", "latency", "studio", "for");

    static List<Installed> all() {
        try {
            return Arrays.stream(Advapi32Util.registryGetKeys(WinReg.HKEY_LOCAL_MACHINE, DRIVERS))
                    .flatMap(name -> read(name).stream())
                    .toList();
        } catch (Win32Exception none) {
            return List.of();
        }
    }

    private static Optional<Installed> read(String name) {
        try {
            Object id = Advapi32Util.registryGetValue(WinReg.HKEY_LOCAL_MACHINE, DRIVERS + "\\" + name, "CLSID");
            return Optional.of(String.valueOf(id).strip())
                    .filter(CLASS_ID.asMatchPredicate())
                    .map(valid -> new Installed(name, valid));
        } catch (Win32Exception leftByAnUninstaller) {
            return Optional.empty();
        }
    }

    /** Whether the name says that it is for one of these sound devices. To ask the driver would mean running it. */
    boolean seemsToDrive(List<String> devices) {
        String plain = name.toLowerCase(Locale.ROOT);
        String connected = String.join(" ", devices).toLowerCase(Locale.ROOT);
        return UNIVERSAL.matcher(plain).find()
                || Pattern.compile("[^\\p{L}]+")
                        .splitAsStream(plain)
                        .anyMatch(
                                word -> word.length() > 2 && !COMMON_WORDS.contains(word) && connected.contains(word));
    }

    /** How a message about it begins. */
    String label() {
        return "The ASIO driver \"" + name + "\"";
    }
}
