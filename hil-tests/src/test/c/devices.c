/*
 * Preloaded into the firmware's process, this stands where the kernel's spidev, i2c-dev and GPIO drivers would. It
 * takes each ioctl apart with the kernel's own headers and passes what would reach the wires to the rig, over the Unix
 * socket that BODYBOX_RIG names. The chips themselves are in the rig; see DeviceServer for the other end.
 *
 * It also makes two things as slow as they are on a board. The pseudo-terminal that BODYBOX_UART names takes time to
 * drain, at BODYBOX_BAUD. And while the file that BODYBOX_DISK_HANGS names exists, no write to a file returns.
 */
#define _GNU_SOURCE
#undef _FORTIFY_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

enum op { OPEN, REQUEST_LINE, SET_LINE, GET_LINES, AWAIT_EDGE, SPI_TRANSFER, SPI_SENT, I2C_TRANSFER, UART_OPEN, UART_DRAIN };
enum kind { FOREIGN, CHIP, LINE, SPI, I2C, UART };

struct request { int32_t op, a, b, length; uint8_t data[48]; };
struct reply { int32_t result, length; uint64_t levels, edge_ns; uint32_t edge_number; int32_t line_error; uint8_t data[32]; };
struct device { enum kind kind; char label[32]; uint32_t line, spi_mode, spi_hz, chip_select; uint64_t flags; int event_pipe; };

#define MAX_FD 1024
#define REAL(name) ({ static __typeof__(name) *real; real ? real : (real = dlsym(RTLD_NEXT, #name)); })

static struct device devices[MAX_FD];

/*
 * Each thread has its own connection, so that one that hangs holds up no other. A sample costs one round trip: the
 * answer to a wait brings the pins' levels and the ADC's next frame, which cannot depend on what is sent with it.
 */
static __thread int rig = -1, queued;
static __thread struct request queue[2];
static __thread struct reply waited;
static __thread _Bool has_waited;

static int fail(int error) { errno = error; return -1; }
static struct device *device(int fd) { return fd >= 0 && fd < MAX_FD && devices[fd].kind ? &devices[fd] : NULL; }

static void enqueue(enum op op, int32_t a, int32_t b, const void *data, size_t length) {
    if (length > sizeof queue->data) abort();
    queue[queued] = (struct request){ op, a, b, length, { 0 } };
    if (length) memcpy(queue[queued].data, data, length);
    queued++;
}

static int ask(enum op op, int32_t a, int32_t b, const void *data, size_t length, struct reply *reply) {
    if (rig < 0) {
        struct sockaddr_un address = { .sun_family = AF_UNIX };
        strncpy(address.sun_path, getenv("BODYBOX_RIG"), sizeof address.sun_path - 1);
        rig = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
        if (connect(rig, (struct sockaddr *)&address, sizeof address)) _exit(99);
    }
    enqueue(op, a, b, data, length);
    ssize_t size = queued * sizeof *queue, done;
    queued = 0;
    waited.length = 0;
    do done = send(rig, queue, size, MSG_NOSIGNAL); while (done < 0 && errno == EINTR);
    if (done != size) _exit(99); /* the rig is gone: leave no process behind */
    do done = recv(rig, reply, sizeof *reply, MSG_WAITALL); while (done < 0 && errno == EINTR);
    if (done != sizeof *reply) _exit(99);
    return reply->result < 0 ? fail(-reply->result) : reply->result;
}

static int64_t now_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static int64_t uart_byte_ns;
static _Atomic int64_t uart_empty_ns;

static int open_uart(const char *path, int flags) {
    struct reply reply;
    int fd = REAL(open)(path, flags);
    if (fd < 0 || fd >= MAX_FD) return fd;
    ask(UART_OPEN, 0, 0, NULL, 0, &reply);
    uart_byte_ns = 10 * 1000000000LL / atoi(getenv("BODYBOX_BAUD"));
    devices[fd] = (struct device){ .kind = UART };
    return fd;
}

static int uart_queued_bytes(void) {
    int64_t left_ns = uart_empty_ns - now_ns();
    return left_ns > 0 ? left_ns / uart_byte_ns : 0;
}

/* The kernel has no interrupt for the last bit, and looks once in each tick: 4 ms at Raspberry Pi OS's 250 Hz. */
int tcdrain(int fd) {
    struct reply reply;
    if (!device(fd)) return REAL(tcdrain)(fd);
    ask(UART_DRAIN, 0, 0, NULL, 0, &reply);
    while (now_ns() < uart_empty_ns) usleep(4000 - now_ns() / 1000 % 4000);
    return 0;
}

/* Standard error goes on, as the rig reads it. */
static void await_disk(int fd) {
    struct stat file;
    const char *hangs = getenv("BODYBOX_DISK_HANGS");
    if (!hangs || fd <= STDERR_FILENO || fstat(fd, &file) || !(S_ISREG(file.st_mode) || S_ISDIR(file.st_mode))) return;
    while (!access(hangs, F_OK)) usleep(10000);
}

ssize_t write(int fd, const void *bytes, size_t length) {
    struct device *d = device(fd);
    if (!d) await_disk(fd);
    ssize_t taken = REAL(write)(fd, bytes, length);
    if (d && d->kind == UART && taken > 0) {
        int64_t now = now_ns();
        uart_empty_ns = (uart_empty_ns > now ? uart_empty_ns : now) + taken * uart_byte_ns;
    }
    return taken;
}

ssize_t pwrite64(int fd, const void *bytes, size_t length, off64_t at) {
    await_disk(fd);
    return REAL(pwrite64)(fd, bytes, length, at);
}

int fsync(int fd) { await_disk(fd); return REAL(fsync)(fd); }
int fdatasync(int fd) { await_disk(fd); return REAL(fdatasync)(fd); }

int open(const char *path, int flags, ...) {
    va_list more;
    va_start(more, flags);
    mode_t mode = va_arg(more, mode_t);
    va_end(more);
    const char *uart = getenv("BODYBOX_UART");
    if (uart && !strcmp(path, uart)) return open_uart(path, flags);
    enum kind kind = !strncmp(path, "/dev/gpiochip", 13) ? CHIP
                   : !strncmp(path, "/dev/spidev", 11)   ? SPI
                   : !strncmp(path, "/dev/i2c-", 9)      ? I2C : FOREIGN;
    if (kind == FOREIGN) return REAL(open)(path, flags, mode);
    struct reply reply;
    if (ask(OPEN, 0, 0, path, strlen(path), &reply) < 0) return -1;
    int fd = REAL(open)("/dev/null", O_RDWR | O_CLOEXEC);
    if (fd < 0 || fd >= MAX_FD) abort();
    devices[fd] = (struct device){ .kind = kind };
    if (kind == SPI) devices[fd].chip_select = path[strlen(path) - 1] - '0';
    memcpy(devices[fd].label, reply.data, reply.length);
    return fd;
}

int close(int fd) {
    struct device *d = device(fd);
    if (d && d->kind == LINE) REAL(close)(d->event_pipe);
    if (d) d->kind = FOREIGN; /* an output keeps its level, as on a Raspberry Pi without strict_gpiod */
    return REAL(close)(fd);
}

static int request_line(struct gpio_v2_line_request *request) {
    static const struct gpio_v2_line_request zero;
    struct gpio_v2_line_config *config = &request->config;
    if (request->num_lines != 1 || config->num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX
        || memcmp(request->padding, zero.padding, sizeof zero.padding)
        || memcmp(config->padding, zero.config.padding, sizeof zero.config.padding)) return fail(EINVAL);
    uint8_t level = 0;
    for (uint32_t i = 0; i < config->num_attrs; i++)
        if (config->attrs[i].attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES && config->attrs[i].mask & 1)
            level = config->attrs[i].attr.values & 1;
    uint8_t facts[] = { !!(config->flags & GPIO_V2_LINE_FLAG_OUTPUT), level,
                        !!(config->flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP) };
    struct reply reply;
    int ends[2];
    if (ask(REQUEST_LINE, request->offsets[0], 0, facts, sizeof facts, &reply) < 0) return -1;
    if (pipe2(ends, O_CLOEXEC) || ends[0] >= MAX_FD) abort();
    devices[ends[0]] = (struct device){ LINE, .line = request->offsets[0], .flags = config->flags, .event_pipe = ends[1] };
    request->fd = ends[0];
    return 0;
}

static int line_ioctl(struct device *d, uint32_t code, struct gpio_v2_line_values *values) {
    struct reply reply = waited;
    if (!(values->mask & 1)) return fail(EINVAL);
    if (code == GPIO_V2_LINE_SET_VALUES_IOCTL)
        return d->flags & GPIO_V2_LINE_FLAG_OUTPUT ? ask(SET_LINE, d->line, values->bits & 1, NULL, 0, &reply) : fail(EPERM);
    if (code != GPIO_V2_LINE_GET_VALUES_IOCTL) return fail(EINVAL);
    if (!has_waited) ask(GET_LINES, 0, 0, NULL, 0, &reply);
    values->bits = reply.levels >> d->line & 1;
    return reply.line_error ? fail(reply.line_error) : 0;
}

static int spi_ioctl(struct device *d, uint32_t code, void *argument) {
    switch (code) {
    case SPI_IOC_WR_MODE: d->spi_mode = *(uint8_t *)argument; return 0;
    case SPI_IOC_WR_MODE32: d->spi_mode = *(uint32_t *)argument; return 0;
    case SPI_IOC_RD_MODE32: *(uint32_t *)argument = d->spi_mode; return 0;
    case SPI_IOC_WR_MAX_SPEED_HZ: d->spi_hz = *(uint32_t *)argument; return 0;
    case SPI_IOC_RD_MAX_SPEED_HZ: *(uint32_t *)argument = d->spi_hz; return 0;
    case SPI_IOC_RD_BITS_PER_WORD: *(uint8_t *)argument = 8; return 0;
    case SPI_IOC_RD_LSB_FIRST: *(uint8_t *)argument = 0; return 0;
    case SPI_IOC_WR_BITS_PER_WORD: return *(uint8_t *)argument == 8 ? 0 : fail(EINVAL);
    case SPI_IOC_WR_LSB_FIRST: return *(uint8_t *)argument == 0 ? 0 : fail(EINVAL);
    case SPI_IOC_MESSAGE(1): break;
    default: return fail(ENOTTY);
    }
    struct spi_ioc_transfer *t = argument;
    struct reply reply = waited;
    if (t->len > sizeof reply.data || !t->tx_buf || !t->rx_buf || t->bits_per_word % 8) return fail(EINVAL);
    uint32_t hz = t->speed_hz ? t->speed_hz : d->spi_hz;
    if (!d->chip_select && waited.length && waited.length == (int32_t)t->len) {
        enqueue(SPI_SENT, d->spi_mode, hz, (void *)(uintptr_t)t->tx_buf, t->len);
        waited.length = 0;
    } else if (ask(SPI_TRANSFER, d->spi_mode | d->chip_select << 8, hz, (void *)(uintptr_t)t->tx_buf, t->len, &reply) < 0) {
        return -1;
    }
    memcpy((void *)(uintptr_t)t->rx_buf, reply.data, t->len);
    return t->len;
}

static int i2c_ioctl(uint32_t code, struct i2c_rdwr_ioctl_data *transaction) {
    if (code != I2C_RDWR) return fail(ENOTTY);
    for (struct i2c_msg *m = transaction->msgs; m < transaction->msgs + transaction->nmsgs; m++) {
        struct reply reply;
        int reading = m->flags & I2C_M_RD;
        if (m->len > sizeof reply.data) return fail(EINVAL);
        if (ask(I2C_TRANSFER, m->addr, reading ? m->len : 0, m->buf, reading ? 0 : m->len, &reply) < 0) return -1;
        if (reading) memcpy(m->buf, reply.data, m->len);
    }
    return transaction->nmsgs;
}

/* The kernel looks at only 32 bits of the request, and some callers sign-extend it. */
int ioctl(int fd, unsigned long request, ...) {
    va_list more;
    va_start(more, request);
    void *argument = va_arg(more, void *);
    va_end(more);
    struct device *d = device(fd);
    if (d && d->kind == UART && request == TIOCOUTQ) return *(int *)argument = uart_queued_bytes(), 0;
    if (!d || d->kind == UART) return REAL(ioctl)(fd, request, argument);
    if (d->kind == SPI) return spi_ioctl(d, request, argument);
    if (d->kind == I2C) return i2c_ioctl(request, argument);
    if (d->kind == LINE) return line_ioctl(d, request, argument);
    if ((uint32_t)request == GPIO_V2_GET_LINE_IOCTL) return request_line(argument);
    if ((uint32_t)request != GPIO_GET_CHIPINFO_IOCTL) return fail(EINVAL);
    memcpy(((struct gpiochip_info *)argument)->label, d->label, sizeof d->label);
    return 0;
}

/* glibc 2.36 declares poll's array as write-only, which it is not. */
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"

/* The rig's clock moves only here, which is what keeps it in lock-step with the firmware. */
int poll(struct pollfd *fds, nfds_t count, int timeout_ms) {
    struct device *d = count == 1 ? device(fds->fd) : NULL;
    if (!d || !(d->flags & GPIO_V2_LINE_FLAG_EDGE_FALLING)) return REAL(poll)(fds, count, timeout_ms);
    int edges = ask(AWAIT_EDGE, d->line, timeout_ms, NULL, 0, &waited);
    has_waited = 1;
    for (int before = edges > 16 ? 15 : edges - 1; before >= 0; before--) {
        struct gpio_v2_line_event event = {
            .timestamp_ns = waited.edge_ns - before * 1000000ULL, .id = GPIO_V2_LINE_EVENT_FALLING_EDGE,
            .offset = d->line, .seqno = waited.edge_number - before, .line_seqno = waited.edge_number - before };
        if (write(d->event_pipe, &event, sizeof event) != sizeof event) abort();
    }
    return REAL(poll)(fds, 1, 0);
}
