/* Preloaded into a benchmark, this is an SPI bus and a GPIO chip that take no time, so only a provider's cost is left. */
#define _GNU_SOURCE
#undef _FORTIFY_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>
#include <sys/ioctl.h>

#define REAL(name) ({ static __typeof__(name) *real; real ? real : (real = dlsym(RTLD_NEXT, #name)); })

static int bus = -1;

int open(const char *path, int flags, ...) {
    va_list more;
    va_start(more, flags);
    mode_t mode = va_arg(more, mode_t);
    va_end(more);
    if (!strcmp(path, "/dev/gpiochip0")) return REAL(open)("/dev/null", O_RDWR);
    return strncmp(path, "/dev/spidev", 11) ? REAL(open)(path, flags, mode) : (bus = REAL(open)("/dev/null", O_RDWR));
}

int ioctl(int fd, unsigned long request, ...) {
    va_list more;
    va_start(more, request);
    void *argument = va_arg(more, void *);
    va_end(more);
    if (fd == bus) return (uint32_t)request == SPI_IOC_MESSAGE(1) ? (int)((struct spi_ioc_transfer *)argument)->len : 0;
    switch ((uint32_t)request) {
    case GPIO_GET_CHIPINFO_IOCTL:
        strcpy(((struct gpiochip_info *)argument)->label, "idle");
        return 0;
    case GPIO_V2_GET_LINE_IOCTL:
        ((struct gpio_v2_line_request *)argument)->fd = REAL(open)("/dev/null", O_RDWR);
        return 0;
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        /* The stock provider enters the kernel for its files, so ours does too. */
        REAL(ioctl)(fd, request, argument);
        return 0;
    default:
        return REAL(ioctl)(fd, request, argument);
    }
}
