package apse.ui;

import java.awt.AWTException;
import java.awt.Robot;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.event.InputEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.io.File;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.TransferHandler;

/** Plays the file manager, in a process of its own: drags the file {@code args[2]} to the point {@code args[0], args[1]}. */
final class FileDragger extends TransferHandler implements Transferable {
    private static final long serialVersionUID = 1;
    private static final int HOME = 20;

    private final File file;

    private FileDragger(File file) {
        this.file = file;
    }

    public static void main(String[] args) throws AWTException {
        JLabel handle = new JLabel("drag");
        handle.setTransferHandler(new FileDragger(new File(args[2])));
        handle.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                handle.getTransferHandler().exportAsDrag(handle, event, COPY);
            }
        });
        JFrame frame = new JFrame();
        frame.add(handle);
        frame.setUndecorated(true);
        frame.setAlwaysOnTop(true);
        frame.setSize(2 * HOME, 2 * HOME);
        frame.setVisible(true);

        Robot hand = new Robot();
        hand.setAutoDelay(60);
        // A busy screen may miss a drag, so it is repeated until one is taken.
        for (int attempt = 0; attempt < 20; attempt++) {
            hand.waitForIdle();
            hand.mouseMove(HOME, HOME);
            hand.mousePress(InputEvent.BUTTON1_DOWN_MASK);
            for (int back = 40; back >= 0; back -= 4) {
                hand.mouseMove(Integer.parseInt(args[0]) - back, Integer.parseInt(args[1]));
            }
            hand.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
            hand.delay(1500);
        }
        System.exit(1);
    }

    @Override
    public int getSourceActions(JComponent source) {
        return COPY;
    }

    @Override
    protected Transferable createTransferable(JComponent source) {
        return this;
    }

    @Override
    public DataFlavor[] getTransferDataFlavors() {
        return new DataFlavor[] {DataFlavor.javaFileListFlavor};
    }

    @Override
    public boolean isDataFlavorSupported(DataFlavor flavor) {
        return flavor.isFlavorJavaFileListType();
    }

    @Override
    public List<File> getTransferData(DataFlavor flavor) {
        return List.of(file);
    }
}
