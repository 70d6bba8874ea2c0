using System.Numerics;

namespace FairBandits.Tests.Sdk;

public class RandomStreamTests
{
    private const int Draws = 100_000;

    [Fact]
    public void SplitMix64_gives_its_published_first_output() => Assert.Equal(0xE220A8397B1DCDAF, RandomStream.Mix(0x9E3779B97F4A7C15));

    [Fact]
    public void The_stream_interleaves_four_plain_xoshiro_generators() => Seeded.Cases(20, random =>
    {
        ulong seed = random.NextUInt64();
        ulong[][] lanes = [.. Enumerable.Range(0, 4).Select(lane => Enumerable.Range(0, 4).Select(word => RandomStream.Mix(seed + (ulong)(4 * word + lane + 1) * 0x9E3779B97F4A7C15)).ToArray())];
        var stream = new RandomStream(seed);
        for (int draw = 0; draw < 1000; draw++)
            Assert.Equal(Xoshiro(lanes[draw % 4]), stream.NextUInt64());
    });

    [Fact]
    public void Filling_a_span_equals_drawing_one_by_one() => Seeded.Cases(50, random =>
    {
        RandomStream bulk = new(7), single = new(7);
        for (int repeat = 0; repeat < 20; repeat++)
        {
            double[] values = new double[random.NextInt(300)];
            bulk.Fill(values, 0.3);
            Assert.Equal(values.Select(_ => single.NextDouble() * 0.3), values);
        }
    });

    [Fact]
    public void Gaussian_draws_have_the_normal_moments()
    {
        double[] sample = Sample(random => random.NextGaussian());
        Statistically.HasMean(0, sample);
        Statistically.HasMean(1, sample.Select(value => value * value));
        Statistically.HasMean(3, sample.Select(value => Math.Pow(value, 4)));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(30, 4)]
    [InlineData(0.2, 3)]
    [InlineData(0.001, 0.002)]
    public void Beta_draws_have_the_beta_moments(double alpha, double beta)
    {
        double[] sample = Sample(random => random.NextBeta(alpha, beta));
        Statistically.HasMean(alpha / (alpha + beta), sample);
        Statistically.HasMean(alpha * (alpha + 1) / ((alpha + beta) * (alpha + beta + 1)), sample.Select(value => value * value));
    }

    [Fact]
    public void Whole_numbers_are_equally_likely()
    {
        double[] sample = Sample(random => random.NextInt(7));
        for (int value = 0; value < 7; value++)
            Statistically.HasMean(1.0 / 7, sample.Select(draw => draw == value ? 1.0 : 0));
    }

    [Fact]
    public void Gamma_draws_in_bulk_are_those_of_single_beta_draws() => Seeded.Cases(200, random =>
    {
        ulong seed = random.NextUInt64();
        RandomStream bulk = new(seed), single = new(seed);
        double[] shapes =
            [.. Enumerable.Range(0, 2 + 2 * random.NextInt(40)).Select(_ => Math.Pow(4, random.NextInt(4)))];
        double[] gammas = new double[shapes.Length];
        for (int repeat = 0; repeat < 10; repeat++)
        {
            bulk.FillGamma(shapes, gammas);
            for (int at = 0; at < shapes.Length; at += 2)
                Assert.Equal(single.NextBeta(shapes[at], shapes[at + 1]), gammas[at] / (gammas[at] + gammas[at + 1]));
        }
    });

    private static double[] Sample(Func<RandomStream, double> draw)
    {
        var random = new RandomStream(1);
        return [.. Enumerable.Range(0, Draws).Select(_ => draw(random))];
    }

    private static ulong Xoshiro(ulong[] state)
    {
        ulong result = BitOperations.RotateLeft(state[0] + state[3], 23) + state[0], shifted = state[1] << 17;
        state[2] ^= state[0];
        state[3] ^= state[1];
        state[1] ^= state[2];
        state[0] ^= state[3];
        state[2] ^= shifted;
        state[3] = BitOperations.RotateLeft(state[3], 45);
        return result;
    }
}
