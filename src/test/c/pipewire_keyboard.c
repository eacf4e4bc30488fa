/*
 * A MIDI source for PipeWireTest: pipewire_keyboard NAME FORMAT MESSAGE...
 * It is listed as MIDI, but negotiates as FORMAT does, and sends its messages in every tenth cycle. A message is up
 * to three bytes of MIDI 1.0 in hex, or a universal packet of one or two words. With "32 bit raw UMP" on PipeWire 1.4
 * it makes the same demand of a link as the ALSA bridge of 1.4.0 to 1.4.3.
 */
#include <pipewire/pipewire.h>
#include <pipewire/filter.h>
#include <spa/control/control.h>
#include <spa/pod/builder.h>

enum { CONTROL_UMP = 4 };
static void *port;
static char **messages;

static void add(struct spa_pod_builder *to, const char *hex) {
  size_t size = strlen(hex) / 2;
  uint32_t words[2];
  uint8_t bytes[3];
  sscanf(hex, "%8x%8x", &words[0], &words[1]);
  sscanf(hex, "%2hhx%2hhx%2hhx", &bytes[0], &bytes[1], &bytes[2]);
  spa_pod_builder_control(to, 0, size > 3 ? CONTROL_UMP : SPA_CONTROL_Midi);
  spa_pod_builder_bytes(to, size > 3 ? (void *)words : (void *)bytes, size);
}

static void process(void *unused, struct spa_io_position *position) {
  static unsigned cycles;
  struct pw_buffer *buffer = pw_filter_dequeue_buffer(port);
  if (!buffer) return;
  struct spa_data *data = buffer->buffer->datas;
  struct spa_pod_builder to = SPA_POD_BUILDER_INIT(data->data, data->maxsize);
  struct spa_pod_frame sequence;
  spa_pod_builder_push_sequence(&to, &sequence, 0);
  if (cycles++ % 10 == 0)
    for (char **message = messages; *message; message++) add(&to, *message);
  spa_pod_builder_pop(&to, &sequence);
  *data->chunk = (struct spa_chunk){.size = to.state.offset, .stride = 1};
  pw_filter_queue_buffer(port, buffer);
}

int main(int count, char **arguments) {
  static const struct pw_filter_events events = {PW_VERSION_FILTER_EVENTS, .process = process};
  static const struct spa_dict_item as_midi[] = {{PW_KEY_FORMAT_DSP, "8 bit raw midi"}};
  if (count < 3) return 2;
  messages = arguments + 3;
  pw_init(NULL, NULL);
  /* Older versions know no such format, and pass packets on like bytes. */
  if (strstr(arguments[2], "UMP") && strcmp(pw_get_library_version(), "1.3") < 0) arguments[2] = "8 bit raw midi";
  struct pw_main_loop *loop = pw_main_loop_new(NULL);
  struct pw_filter *filter = pw_filter_new_simple(
      pw_main_loop_get_loop(loop), arguments[1], pw_properties_new(PW_KEY_NODE_NAME, arguments[1], NULL), &events, NULL);
  port = pw_filter_add_port(filter, PW_DIRECTION_OUTPUT, PW_FILTER_PORT_FLAG_MAP_BUFFERS, 8,
                            pw_properties_new(PW_KEY_FORMAT_DSP, arguments[2], PW_KEY_PORT_NAME, "out", NULL), NULL, 0);
  pw_filter_update_properties(filter, port, &SPA_DICT_INIT_ARRAY(as_midi));
  return pw_filter_connect(filter, PW_FILTER_FLAG_RT_PROCESS, NULL, 0) < 0 || pw_main_loop_run(loop) < 0;
}
