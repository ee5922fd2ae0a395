// Texts in the styles that people post, each with the purity that its method should reach at 997 Hz.

const sineTable = (length, entry) =>
  Array.from({ length }, (_, index) => Math.round(entry(Math.sin((2 * Math.PI * index) / length)))).join(
    ', ',
  );

export const SNIPPETS = [
  {
    name: 'an Arduino sketch with a table in flash',
    sinadDb: 41,
    program: `#include <avr/pgmspace.h>
const byte wave[] PROGMEM = { ${sineTable(256, (x) => 127.5 + 127.5 * x)} };
volatile unsigned long accumulator;
unsigned long tuningWord;
byte sample;

void setup() {
  Serial.begin(9600);
  pinMode(11, OUTPUT);
  tuningWord = pow(2, 32) * hz / rate;
}

void loop() {
  accumulator += tuningWord;
  sample = pgm_read_byte_near(wave + (accumulator >> 24));
  analogWrite(11, sample);
}
out = (sample - 127.5) / 127.5;`,
  },
  {
    name: 'an Arduino sketch that fills its table',
    sinadDb: 48,
    program: `#define SAMPLES 512\r
int table[SAMPLES];\r
void setup() { for (int i = 0; i < sizeof(table) / sizeof(table[0]); i++) table[i] = 2048 + 2047 * sin(TWO_PI * i / SAMPLES); }\r
out = map(table[t32 >> 23], 1, 4095, -1000, 1000) / 1000.0;\r\n`,
  },
  {
    name: 'a parabola with a second pass',
    sinadDb: 60,
    program: `float sine(float x)
{
    const float B = 4/PI;
    const float C = -4/(PI*PI);
    float y = B * x + C * x * abs(x);
#ifdef EXTRA_PRECISION
    return y;
#else
    const float P = 0.225;
    return P * (y * abs(y) - y) + y;
#endif
}
out = -sine(2 * PI * t - PI);`,
  },
  {
    name: 'a shader one-liner',
    sinadDb: 28,
    program: 'float x = fract(t + .5) * 2. - 1.; out = 4.*x*(1.-abs(x))',
  },
  {
    name: 'a formula from a web page',
    sinadDb: 55,
    program:
      'x = 2 × π × (t < 0.5 ? t : t − 0.5);\nout = (t < 0.5 ? 16 : −16) · x · (π − x) / (5 · π · π − 4 · x · (π − x))',
  },
  {
    name: 'Minsky’s circle in integers',
    sinadDb: 150,
    program:
      'int x = 1 << 30, y = 0; long long e = 2 * sin(w / 2) * (1LL << 30);\nx -= e * y >> 30; y += e * x >> 30;\nout = y / 1073741824.0',
  },
  {
    name: 'a third-order sine in shifts',
    sinadDb: 35,
    program: `typedef int s32;
/// Angle in 2^15 units a circle, result in Q12.
s32 isin(s32 x)
{
    static const int qN = 13, qA = 12, qP = 15, qR = 2*qN-qP, qS = qN+qP+1-qA;
    x = x<<(30-qN);
    if ((x^(x<<1)) < 0) x = (1<<31) - x;
    x = x>>(30-qN);
    return x * ((3<<qP) - (x*x>>qR)) >> qS;
}
out = isin(t32 >> 17) / 4096.0f;`,
  },
  {
    name: 'a quarter table with a switch',
    sinadDb: 42,
    program: `static const int16_t quarter[65] = { ${sineTable(256, (x) => 32_767 * x)
      .split(', ', 65)
      .join(', ')}, };
static inline int16_t lookup(uint8_t angle) {
  uint8_t i = angle & 0x3F;
  switch (angle >> 6) {
    case 0: return quarter[i];
    case 1: return quarter[64 - i];
    case 2: return -quarter[i];
    default: return -quarter[64 - i];
  }
}
out = lookup(t32 >> 24) / 32768.0;`,
  },
  {
    name: 'a filter that rings, with states called sin and cos',
    sinadDb: 200,
    program:
      'float f = 2.f * sinf(M_PI * hz / rate);\nfloat sin = 0, cos = 1;\nsin = sin + f * cos;\ncos = cos - f * sin;\nout = sin;',
  },
  {
    name: 'two delays, with a declaration in the loop',
    sinadDb: 200,
    program:
      'double b1 = 2.0 * std::cos(w), y1 = std::sin(phase - w), y2 = std::sin(phase - 2 * w);\ndouble y0 = b1*y1 - y2;\ny2 = y1; y1 = y0;\nout = y0;',
  },
  {
    name: 'JavaScript',
    sinadDb: 200,
    program:
      'const step = 2 * Math.PI * hz / rate;\nfunction next() { phase = (phase + step) % (2 * Math.PI); return Math.sin(phase); }\nout = next()',
  },
  {
    name: 'a Taylor series in a loop',
    sinadDb: 170,
    program: `#define ABS(x) ((x) < 0 ? -(x) : (x))
double taylor(double x) {
  while (x > M_PI) x -= 2 * M_PI;
  double term = x, sum = x;
  int n = 1;
  do { term *= -x * x / ((2 * n) * (2 * n + 1)); sum += term; n++; } while (ABS(term) > 1e-9);
  return sum;
}
out = taylor(2 * M_PI * t);`,
  },
  {
    name: 'CORDIC in integers',
    sinadDb: 70,
    program: `const long angles[] = {0x20000000L, 0x12E4051EL, 0x09FB385BL, 0x051111D4L, 0x028B0D43L, 0x0145D7E1L, 0x00A2F61EL,
  0x00517C55L, 0x0028BE53L, 0x00145F2FL, 0x000A2F98L, 0x000517CCL, 0x00028BE6L};
int32_t z = t32;
int32_t x = 0x26DD3B6A, y = 0;
if (z > 0x40000000 || z < -0x40000000) z = 0x80000000u - z;
for (int k = 0; k < 13; ++k) {
  int32_t d = z >> 31, tx = x - (((y >> k) ^ d) - d);
  y += ((x >> k) ^ d) - d; z -= (angles[k] ^ d) - d; x = tx;
}
out = (float)y / (1 << 30);`,
  },
];
