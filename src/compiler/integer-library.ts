// Functions for tuning with no floating point, on numbers where 2³⁰ is 1. Each is written once, in C that is also the
// language. A text that plays has them expanded. Exported C calls them, since a small chip has no room for copies.

export const INTEGER_FUNCTIONS = new Map(
  Object.entries({
    mul30: `\
// a * b, where 2^30 is 1.
int32_t mul30(int32_t a, int32_t b)
{
    return (int32_t)(((int64_t)a * b + 0x20000000) >> 30);
}`,
    div30: `\
// a / b, where 2^30 is 1. It saturates, and a may be up to 4.
int32_t div30(int64_t a, int32_t b)
{
    int64_t quotient = b == 0 ? 0 : a * 0x40000000 / b;
    return (int32_t)(quotient > 0x7FFFFFFF ? 0x7FFFFFFF : quotient < -0x7FFFFFFF ? -0x7FFFFFFF : quotient);
}`,
    root30: `\
// The root of 1 - x * x, where 2^30 is 1. It takes two bits of that for each bit of the root.
int32_t root30(int32_t x)
{
    int64_t square = (int64_t)0x40000000 * 0x40000000 - (int64_t)x * x;
    uint64_t radicand = square > 0 ? (uint64_t)square << 2 : 0;
    uint32_t high = (uint32_t)(radicand >> 32), low = (uint32_t)radicand, rest = 0, root = 0;
    for (uint8_t bit = 0; bit < 31; bit++) {
        rest = rest << 2 | (uint8_t)(high >> 24) >> 6;
        high = high << 2 | (uint8_t)(low >> 24) >> 6;
        low <<= 2;
        root <<= 1;
        if (rest > 2 * root) {
            rest -= 2 * root + 1;
            root++;
        }
    }
    return (int32_t)root;
}`,
    sin30: `\
// The sine of an angle whose turn is 2^32, where 2^30 is 1: a minimax polynomial of degree 11.
int32_t sin30(uint32_t angle)
{
    uint32_t half = angle & 0x7FFFFFFF;
    int32_t x = (int32_t)(half < 0x40000000 ? half : 0x80000000u - half), x2 = mul30(x, x);
    int32_t y = 172032 - mul30(x2, 3670);
    y = 5026852 - mul30(x2, y);
    y = 85569264 - mul30(x2, y);
    y = 693598663 - mul30(x2, y);
    y = mul30(x, 1686629713 - mul30(x2, y));
    if (y > 0x40000000) y = 0x40000000;
    return angle < 0x80000000u ? y : -y;
}`,
    cos30: `\
int32_t cos30(uint32_t angle)
{
    return sin30(angle + 0x40000000);
}`,
  }),
);
