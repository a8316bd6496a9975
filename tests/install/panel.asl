// SPDX-License-Identifier: GPL-2.0
/* The simulator and a 16x2 panel for a PC, which has ACPI instead of a device tree. */
DefinitionBlock ("", "SSDT", 2, "TXTLCD", "PANEL", 1)
{
    Device (\_SB.SIM0)
    {
        Name (_HID, "PRP0001")
        Name (_UID, 0)
        Name (_DSD, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () { Package () { "compatible", "textlcd,simulator" } }
        })
    }

    Device (\_SB.LCD0)
    {
        Name (_HID, "PRP0001")
        Name (_UID, 1)
        Name (_CRS, ResourceTemplate () {
            GpioIo (Exclusive, PullDefault, 0, 0, IoRestrictionNone, "\\_SB.SIM0")
                { 4, 5, 6, 7, 8, 10 }
        })
        Name (_DSD, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () {
                Package () { "compatible", "hit,hd44780" },
                Package () { "data-gpios", Package () {
                    ^LCD0, 0, 0, 0, ^LCD0, 0, 1, 0, ^LCD0, 0, 2, 0, ^LCD0, 0, 3, 0 } },
                Package () { "rs-gpios", Package () { ^LCD0, 0, 4, 0 } },
                Package () { "enable-gpios", Package () { ^LCD0, 0, 5, 0 } },
                Package () { "display-width-chars", 16 },
                Package () { "display-height-chars", 2 },
                Package () { "label", "front door" }
            }
        })
    }
}
