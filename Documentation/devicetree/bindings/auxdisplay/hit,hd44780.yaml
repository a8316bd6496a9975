# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hit,hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character LCD modules with an HD44780 or a related controller

maintainers:
  - textlcd maintainers <maintainers@users.noreply.textlcd.example>

description:
  A text display of up to four rows. Its parallel bus is wired either to GPIO
  lines, or to the port of a PCF8574 or PCF8574A on an I2C "backpack". The
  AiP31068, ST7032 and US2066 have a native I2C interface.

properties:
  compatible:
    enum:
      - hit,hd44780
      - hit,hd44780-pcf8574
      - icore,aip31068
      - samsung,ks0073
      - samsung,ks0073-pcf8574
      - sitronix,st7032
      - winstar,ws0010
      - winstar,ws0010-pcf8574
      - wisechip,us2066

  reg:
    maxItems: 1

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E, or E1 for the top half of a two-controller module
      - description: E2 for the bottom half

  rs-gpios:
    maxItems: 1

  rw-gpios:
    description: Omit if R/W is grounded.
    maxItems: 1

  backlight-gpios:
    maxItems: 1

  button-gpios:
    description: Buttons without an interrupt, which are polled.
    items:
      - description: Enter
      - description: Right
      - description: Down
      - description: Up
      - description: Left

  backlight:
    description: A backlight device, for dimming.
    $ref: /schemas/types.yaml#/definitions/phandle

  leds:
    description: The LEDs of a multicolor backlight.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 4
    items:
      maxItems: 1

  vdd-supply: true

  label: true

  display-width-chars:
    description: Visible columns. More than 40 require a single unsplit row.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  display-height-chars:
    description: Visible rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  internal-buffer-width:
    description:
      On a module with one controller and more than two rows, the address at
      which the third row starts. The default is the number of columns.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  clock-frequency:
    description:
      The minimum frequency of the controller's oscillator, in Hz. If absent,
      the timings include a margin for slow clones and long cables.
    minimum: 10000
    maximum: 1000000

  hit,at-shutdown:
    description:
      The panel's state after a halt, power-off or reboot. "message" displays
      a shutdown message with the backlight on, "keep" leaves the panel
      unchanged, and "off" turns it off.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [message, keep, "off"]
    default: message

  hit,edge-delay-ns:
    description:
      The delay that a level shifter or a long cable adds to a rising edge on
      the parallel lines, in either direction. A value above the default applies
      to falling edges too. A driver may use a longer delay.
    default: 2000
    maximum: 20000

  hit,split-row:
    description: The right half of the only row starts at address 0x40.
    type: boolean

  hit,read-back:
    description:
      The module may drive the data lines. It drives them to its own supply
      voltage, which the host must tolerate. Ignored if the module does not
      support read-back.
    type: boolean

  hit,font-5x10:
    description: The module has one unsplit row, with cells of 5x11 pixels.
    type: boolean

  hit,character-rom:
    description:
      The controller's character ROM or, if it holds several, the one to select.
    $ref: /schemas/types.yaml#/definitions/string
    enum:
      - a00
      - a02
      - cyrillic
      - st7032
      - us2066-a
      - us2066-b
      - us2066-c
      - western
      - ws0010-russian
      - ws0010-western

  hit,expander-pins:
    description:
      The bits of the expander's port that are wired to RS, R/W, E, DB4, DB5,
      DB6, DB7 and the backlight. The default is <0 1 2 4 5 6 7 3>. A module of
      more than two rows and 20 columns has two controllers. Its R/W is
      grounded, and the second and third bits are E1 and E2.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 8
    maxItems: 8
    items:
      maximum: 7

  hit,backlight-active-low:
    description: A low level on the expander's pin turns the backlight on.
    type: boolean

  sitronix,booster:
    description: Turn the voltage booster on. The supply must be at most 3.5 V.
    type: boolean

  wisechip,five-volts:
    description: The logic supply is 5 V, which requires the internal regulator.
    type: boolean

  wisechip,sequential-segments:
    description: The segment pins are wired in sequence, not alternately.
    type: boolean

  linux,default-contrast:
    description:
      The initial contrast, at most 63 on an ST7032. The default is 32 on an
      ST7032 with the booster, 9 on one without, and 127 on a US2066.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  linux,boot-message:
    description:
      Text displayed until the first write. The default is the kernel release;
      an empty string disables the message. It is word-wrapped unless it
      contains newlines or escape sequences.
    $ref: /schemas/types.yaml#/definitions/string

  linux,refresh-interval-ms:
    description:
      Interval between refreshes, which repair corrupted text; 0 disables
      them. The default is 1000 while read-back works, and 10000 otherwise.
    maximum: 86400000

  linux,backlight-timeout-ms:
    description:
      Time after the last change of the text at which the backlight, or the
      display of an OLED, is switched off; 0 disables the timeout.
    default: 0
    maximum: 86400000

required:
  - compatible
  - display-width-chars
  - display-height-chars

allOf:
  - if:
      properties:
        compatible:
          enum:
            - hit,hd44780
            - samsung,ks0073
            - winstar,ws0010
    then:
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios
      properties:
        reg: false
      dependencies:
        hit,read-back: [rw-gpios]
    else:
      required:
        - reg
      properties:
        data-gpios: false
        enable-gpios: false
        rs-gpios: false
        rw-gpios: false
        backlight-gpios: false

  - if:
      properties:
        compatible:
          not:
            pattern: -pcf8574$
    then:
      properties:
        hit,expander-pins: false
        hit,backlight-active-low: false

  - if:
      properties:
        compatible:
          const: sitronix,st7032
    then:
      properties:
        linux,default-contrast:
          maximum: 63
    else:
      properties:
        sitronix,booster: false

  - if:
      properties:
        compatible:
          not:
            const: wisechip,us2066
    then:
      properties:
        wisechip,five-volts: false
        wisechip,sequential-segments: false

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "hit,hd44780";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>, <&gpio 16 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        display-width-chars = <40>;
        display-height-chars = <4>;
        hit,character-rom = "a00";
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "hit,hd44780-pcf8574";
            reg = <0x27>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            hit,read-back;
            label = "front";
        };

        display@3e {
            compatible = "sitronix,st7032";
            reg = <0x3e>;
            display-width-chars = <8>;
            display-height-chars = <2>;
            hit,character-rom = "st7032";
            sitronix,booster;
        };
    };
