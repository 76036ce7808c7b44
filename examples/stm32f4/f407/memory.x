/* STM32F407VE. It also fits the STM32F407VG and ZG, which have more flash. */
MEMORY
{
  FLASH : ORIGIN = 0x08000000, LENGTH = 512K
  RAM   : ORIGIN = 0x20000000, LENGTH = 128K
}
