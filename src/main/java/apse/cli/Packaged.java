package apse.cli;

import java.io.File;

/** Where the launchers of the Windows and macOS packages begin. Their settings come as properties. */
final class Packaged {
    private Packaged() {}

    public static void main(String[] args) {
        String time = System.getProperty("apse.jars.time");
        if (time != null) {
            restoreTimes(
                    System.getProperty("java.class.path").split(File.pathSeparator, -1), Long.parseLong(time) * 1000);
        }
        String command = System.getProperty("apse.command");
        if (command == null) {
            Main.main(args);
            return;
        }
        String[] all = new String[args.length + 1];
        all[0] = command;
        System.arraycopy(args, 0, all, 1, args.length);
        Main.main(all);
    }

    /**
     * Java uses a class archive only with jars that have the time at which it was made, and a zip or an installer shifts
     * that by the time zone. This mends it for the next start. Where the jars cannot be written, Apse starts more slowly.
     */
    private static void restoreTimes(String[] jars, long millis) {
        for (String name : jars) {
            File jar = new File(name);
            if (jar.lastModified() != millis && !jar.setLastModified(millis)) {
                return;
            }
        }
    }
}
