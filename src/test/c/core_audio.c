/*
 * Stands in for macOS's CoreAudio and CoreFoundation in CoreAudioTest. It has a microphone (40), speakers (41), and
 * a headset whose two directions (42, 43) share a name. Like the real one, it refuses a wrong address or size.
 */
#include <stdint.h>
#include <string.h>

typedef struct { uint32_t selector, scope, element; } Address;
typedef struct { double minimum, maximum; } Range;
enum { SYSTEM = 1, FIRST = 40, COUNT = 4, UTF_8 = 0x08000100 };

static const char *const names[COUNT] = {"Microphone", "Speakers", "Zoë's headset", "Zoë's headset"};
uint32_t frames[COUNT], failing_selector, default_output = 41;
int32_t strings_held;

static int32_t answer(const void *value, uint32_t size, uint32_t *room, void *to) {
  if (to && *room < size) return '!siz';
  if (to) memcpy(to, value, size);
  *room = size;
  return 0;
}

static int is_wrong(const Address *at) { return at->scope != 'glob' || at->element != 0 || at->selector == failing_selector; }

int32_t AudioObjectGetPropertyData(uint32_t object, const Address *at, uint32_t qualifier_size, const void *qualifier,
                                   uint32_t *room, void *to) {
  if (is_wrong(at) || qualifier_size || qualifier) return 'who?';
  if (object == SYSTEM && at->selector == 'dev#') return answer((uint32_t[]){40, 41, 42, 43}, 4 * COUNT, room, to);
  if (object == SYSTEM && at->selector == 'dIn ') return answer(&(uint32_t){40}, 4, room, to);
  if (object == SYSTEM && at->selector == 'dOut') return answer(&default_output, 4, room, to);
  if (object - FIRST >= COUNT) return '!obj';
  if (at->selector == 'fsz#') return answer(&(Range){object == 41 ? 96 : 15, 1024}, sizeof(Range), room, to);
  if (at->selector != 'lnam') return 'who?';
  strings_held += to != NULL;
  return answer(&names[object - FIRST], sizeof(char *), room, to);
}

int32_t AudioObjectGetPropertyDataSize(uint32_t object, const Address *at, uint32_t qualifier_size, const void *qualifier,
                                       uint32_t *size) {
  return AudioObjectGetPropertyData(object, at, qualifier_size, qualifier, size, NULL);
}

int32_t AudioObjectSetPropertyData(uint32_t object, const Address *at, uint32_t qualifier_size, const void *qualifier,
                                   uint32_t size, const void *value) {
  if (is_wrong(at) || at->selector != 'fsiz' || object - FIRST >= COUNT) return 'who?';
  if (size != 4) return '!siz';
  memcpy(&frames[object - FIRST], value, size);
  return 0;
}

unsigned char CFStringGetCString(const char *string, char *to, long room, uint32_t encoding) {
  return encoding == UTF_8 && (long)strlen(string) < room && strcpy(to, string);
}

void CFRelease(const void *string) { strings_held--; }
