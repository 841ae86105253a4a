/*
 * A kernel module that stands for the Raspberry Pi's header with an empty cabin behind it: a GPIO chip, an SPI
 * controller with an ADS131M04 and an I2C adapter with a BME280. All between it and the firmware is the kernel's own.
 * It logs each change of the shutter's line and of the stop button, so that dmesg gives their times.
 */
#include <asm/unaligned.h>
#include <linux/bug.h>
#include <linux/crc-itu-t.h>
#include <linux/fixp-arith.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

enum { DOOR = 5, STOP_BUTTON = 6, SHUTTER = 17, VENT = 23, PUMP = 24, DATA_READY = 25, SHUTTER_SWITCH = 27, LINES };
enum { ID, STATUS, MODE, CLOCK, GAIN };
enum { FRAME_BYTES = 18, TRAVEL_MS = 20, NO_RESPONSE = -1 };

/* As dtparam=strict_gpiod: a line that is let go becomes an input, and the board's resistor pulls it down. */
static bool strict;
module_param(strict, bool, 0644);
static bool stop;
module_param(stop, bool, 0644);
static bool shutter_seated;
module_param(shutter_seated, bool, 0444);

static DEFINE_RAW_SPINLOCK(lock);
static unsigned long outputs, driven, pulled_up, open_contacts, unmasked;
static int shutter_ms, crank_ms, piston_ul, box_ul, noise = 1;
static u16 registers[64];
static int fifo[2][4], waiting, response;
static struct hrtimer conversions;
static struct platform_device *header;
static struct gpio_chip chip;

static bool high(int line) { return test_bit(line, &driven); }

/* GPIO */

static void set(struct gpio_chip *unused, unsigned int line, int level)
{
    if (line == SHUTTER && high(line) != !!level)
        pr_info("cabin: shutter %s\n", level ? "high" : "low");
    assign_bit(line, &driven, level);
}

static int get(struct gpio_chip *unused, unsigned int line)
{
    return high(line) || (test_bit(line, &open_contacts) && test_bit(line, &pulled_up));
}

static int make_input(struct gpio_chip *gc, unsigned int line)
{
    clear_bit(line, &outputs);
    set(gc, line, 0);
    return 0;
}

static int make_output(struct gpio_chip *gc, unsigned int line, int level)
{
    set_bit(line, &outputs);
    set(gc, line, level);
    return 0;
}

static int direction(struct gpio_chip *unused, unsigned int line)
{
    return test_bit(line, &outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int configure(struct gpio_chip *unused, unsigned int line, unsigned long config)
{
    switch (pinconf_to_config_param(config)) {
    case PIN_CONFIG_BIAS_PULL_UP: set_bit(line, &pulled_up); return 0;
    case PIN_CONFIG_BIAS_PULL_DOWN:
    case PIN_CONFIG_BIAS_DISABLE: clear_bit(line, &pulled_up); return 0;
    default: return -ENOTSUPP;
    }
}

static void let_go(struct gpio_chip *gc, unsigned int line)
{
    if (line == SHUTTER)
        pr_info("cabin: shutter freed\n");
    if (strict)
        make_input(gc, line);
}

static void mask(struct irq_data *irq) { clear_bit(irqd_to_hwirq(irq), &unmasked); }
static void unmask(struct irq_data *irq) { set_bit(irqd_to_hwirq(irq), &unmasked); }
static int set_trigger(struct irq_data *irq, unsigned int type) { return type == IRQ_TYPE_EDGE_FALLING ? 0 : -EINVAL; }

static const struct irq_chip edges = {
    .name = "cabin", .irq_mask = mask, .irq_unmask = unmask, .irq_set_type = set_trigger, .flags = IRQCHIP_IMMUTABLE,
};

static struct gpio_chip chip = {
    .label = "pinctrl-cabin", .owner = THIS_MODULE, .base = -1, .ngpio = LINES,
    .get = get, .set = set, .direction_input = make_input, .direction_output = make_output,
    .get_direction = direction, .set_config = configure, .free = let_go,
    .irq = { .handler = handle_simple_irq },
};

/* The ADC */

static void reset_adc(void)
{
    registers[ID] = 0x2405;
    registers[MODE] = 0x0510;
    registers[CLOCK] = 0x0F0E;
    registers[GAIN] = 0;
    waiting = 0;
    response = 0xFF24;
}

static int adc_register(int address)
{
    return address == STATUS ? (registers[MODE] & 0x0F00) | (waiting ? 0x0F : 0) : registers[address];
}

static void exchange(const u8 *in, u8 *out)
{
    int command = get_unaligned_be16(in), address = command >> 7 & 0x3F, channel;

    put_unaligned_be24((response == NO_RESPONSE ? adc_register(STATUS) : response) << 8, out);
    for (channel = 0; channel < 4; channel++)
        put_unaligned_be24(fifo[0][channel], out + 3 + 3 * channel);
    put_unaligned_be24(crc_itu_t(0xFFFF, out, 15) << 8, out + 15);
    if (waiting && --waiting)
        memcpy(fifo[0], fifo[1], sizeof fifo[0]);

    response = NO_RESPONSE;
    if (command == 0x0011) {
        reset_adc();
    } else if ((command & 0xE07F) == 0xA000) {
        response = adc_register(address);
    } else if ((command & 0xE07F) == 0x6000) {
        registers[address] = get_unaligned_be16(in + 3);
        response = 0x4000 | address << 7;
    }
}

static int transfer(struct spi_controller *bus, struct spi_device *adc, struct spi_transfer *frame)
{
    unsigned long flags;

    if (frame->len != FRAME_BYTES || (adc->mode & SPI_MODE_X_MASK) != SPI_MODE_1 || !frame->tx_buf || !frame->rx_buf)
        return -EINVAL;
    raw_spin_lock_irqsave(&lock, flags);
    exchange(frame->tx_buf, frame->rx_buf);
    raw_spin_unlock_irqrestore(&lock, flags);
    return 0;
}

/* The cabin */

/* One millisecond. The open vent halves a pressure in 0.1 s, and the leak in 5.5 s. */
static void step_cabin(void)
{
    int was_ul = piston_ul;

    shutter_ms = clamp(shutter_ms + (high(SHUTTER) ? 1 : -1), 0, (int)TRAVEL_MS);
    shutter_seated = shutter_ms == TRAVEL_MS;
    assign_bit(SHUTTER_SWITCH, &open_contacts, shutter_seated);
    if (stop != test_bit(STOP_BUTTON, &open_contacts))
        pr_info("cabin: stop %s\n", stop ? "pressed" : "released");
    assign_bit(STOP_BUTTON, &open_contacts, stop);

    crank_ms = (crank_ms + high(PUMP)) % 1000;
    piston_ul = 25000 - (25000LL * fixp_cos32(crank_ms * 360 / 1000) >> 31);
    box_ul += piston_ul - was_ul;
    box_ul -= box_ul / (high(VENT) ? 8000 : 144);
}

static enum hrtimer_restart convert(struct hrtimer *timer)
{
    /* 8.192 MHz, halved, over the oversampling. */
    u64 period_ns = 31250 << (registers[CLOCK] >> 2 & 7);
    int channel;

    raw_spin_lock(&lock);
    if (period_ns == NSEC_PER_MSEC)
        step_cabin();
    if (waiting == 2)
        memcpy(fifo[0], fifo[--waiting], sizeof fifo[0]);
    for (channel = 0; channel < 4; channel++) {
        noise = noise * 1103515245 + 12345;
        /* The box sensor's range is 2 L. */
        fifo[waiting][channel] = (noise >> 26) + (channel == 1 ? ((s64)box_ul << 23) / 2000000 : 0);
    }
    waiting++;
    raw_spin_unlock(&lock);

    if (test_bit(DATA_READY, &unmasked))
        generic_handle_domain_irq(chip.irq.domain, DATA_READY);
    hrtimer_forward_now(timer, period_ns);
    return HRTIMER_RESTART;
}

/* The ambient sensor, with the numbers of the worked example in Bosch's BMP280 datasheet: 25.08 °C and 100,653 Pa. */

static u8 bme280[256], pointer;

static void fill_bme280(void)
{
    static const int trim[] = { 27504, 26435, -1000, 36477, -10685, 3024, 2855, 140, -7, 15500, -14600, 6000 };
    static const u8 humidity_trim[] = { 0x63, 0x01, 0, 0x14, 0x2D, 0x03, 30 };
    int i;

    for (i = 0; i < ARRAY_SIZE(trim); i++)
        put_unaligned_le16(trim[i], bme280 + 0x88 + 2 * i);
    bme280[0xA1] = 75;
    memcpy(bme280 + 0xE1, humidity_trim, sizeof humidity_trim);
    bme280[0xD0] = 0x60;
    put_unaligned_be64(415148ULL << 44 | 519888ULL << 20 | 30000, bme280 + 0xF7);
}

static int converse(struct i2c_adapter *unused, struct i2c_msg *messages, int count)
{
    struct i2c_msg *message;
    int i;

    for (message = messages; message < messages + count; message++) {
        if (message->addr != 0x76)
            return -EREMOTEIO;
        if (!(message->flags & I2C_M_RD) && message->len)
            pointer = message->buf[0];
        for (i = 0; message->flags & I2C_M_RD && i < message->len; i++)
            message->buf[i] = bme280[pointer++];
    }
    return count;
}

static u32 abilities(struct i2c_adapter *unused) { return I2C_FUNC_I2C; }
static const struct i2c_algorithm algorithm = { .master_xfer = converse, .functionality = abilities };
static struct i2c_adapter adapter = { .owner = THIS_MODULE, .name = "cabin", .algo = &algorithm, .nr = 1 };

/* It is never unloaded, and after a failure the guest is thrown away, so nothing is undone. */
static int __init plug_in(void)
{
    /* One of the names that spidev binds to. */
    struct spi_board_info adc = { .modalias = "dh2228fv", .max_speed_hz = 25000000 };
    struct spi_controller *bus;

    reset_adc();
    fill_bme280();
    header = platform_device_register_simple("cabin", PLATFORM_DEVID_NONE, NULL, 0);
    bus = IS_ERR(header) ? NULL : spi_alloc_master(&header->dev, 0);
    if (!bus)
        return -ENOMEM;
    bus->bus_num = 0;
    bus->num_chipselect = 1;
    bus->mode_bits = SPI_MODE_X_MASK;
    bus->transfer_one = transfer;
    chip.parent = &header->dev;
    gpio_irq_chip_set_chip(&chip.irq, &edges);
    if (gpiochip_add_data(&chip, NULL) || spi_register_controller(bus) || !spi_new_device(bus, &adc)
        || i2c_add_numbered_adapter(&adapter))
        return -ENODEV;

    hrtimer_init(&conversions, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
    conversions.function = convert;
    hrtimer_start(&conversions, NSEC_PER_MSEC, HRTIMER_MODE_REL_HARD);
    return 0;
}
module_init(plug_in);

/* The kernel offers these interfaces to no other kind of module. */
MODULE_LICENSE("GPL");
