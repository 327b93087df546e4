using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using MathNet.Numerics.Statistics;

namespace AttributableRisk.Tests;

/// <summary>What every test uses: data, reference cases, assertions and seeded random inputs.</summary>
internal static class Expect
{
    /// <summary>For values found by search: relative or absolute, whichever is wider.</summary>
    public const double Search = 1e-5;

    public static StudyData Data(string name) => StudyData.Read(Checkout.DataFile(name));

    public static StudyData Csv(string text, ReadOptions options = null) =>
        StudyData.From(new MemoryStream(Encoding.UTF8.GetBytes(text)), options);

    /// <summary>The cases in a file of the Reference folder.</summary>
    public static IEnumerable<JsonNode> Cases(string file) =>
        JsonNode.Parse(File.ReadAllText(InReference(file + ".json"))).AsArray();

    /// <summary>One of the reference's analyses of data that break an assumption.</summary>
    public static JsonNode Pitfall(string name) => JsonNode.Parse(File.ReadAllText(InReference("pitfalls.json")))[name];

    /// <summary>The path of a file of such data.</summary>
    public static string Awkward(string file) => InReference(Path.Combine("Awkward", file));

    public static JsonNode Case(string file, string name) => Cases(file).Single(item => (string)item["case"] == name);

    public static TheoryData<string> Names(string file, Func<JsonNode, bool> chosen = null) =>
        [.. Cases(file).Where(chosen ?? (_ => true)).Select(item => (string)item["case"])];

    /// <summary>Every number in an array, however deeply it is nested. Objects are passed over.</summary>
    public static double[] Numbers(JsonNode node) =>
        node switch
        {
            JsonArray array => [.. array.SelectMany(Numbers)],
            JsonValue value => [(double)value],
            _ => [],
        };

    /// <summary>From [value, standard error].</summary>
    public static Uncertain Figure(JsonNode pair) => new((double)pair[0], (double)pair[1]);

    /// <summary>Within the wider of the two tolerances. An infinity is close to itself.</summary>
    public static void Close(double expected, double actual, double relative = 1e-7, double absolute = 0)
    {
        double tolerance = Math.Max(absolute, relative * Math.Abs(expected));
        string message = string.Create(CultureInfo.InvariantCulture, $"Expected {expected:R}, got {actual:R}.");
        Assert.True(expected == actual || Math.Abs(expected - actual) <= tolerance, message);
    }

    public static void Near(double expected, double actual, double absolute) => Close(expected, actual, 0, absolute);

    public static void Same(Estimate expected, Estimate actual, double relative = 1e-10)
    {
        Close(expected.Value, actual.Value, relative, 1e-14);
        Close(expected.StandardError, actual.StandardError, relative);
    }

    public static void Notes(Result result, string part) =>
        Assert.Contains(result.Notes, note => note.Contains(part, StringComparison.Ordinal));

    /// <summary>
    /// The action throws one of the exceptions that are meant for users, with each part in its message.
    /// </summary>
    public static void Refuses(Func<object> action, params string[] parts)
    {
        Exception error = Assert.ThrowsAny<Exception>(action);
        bool isForUsers =
            error is ArgumentException or InvalidDataException or InvalidOperationException or IOException;
        Assert.True(isForUsers, error.ToString());
        Assert.All(parts, part => Assert.Contains(part, error.Message));
    }

    public static void Matches(JsonNode expected, Estimate estimate) => Matches(expected, _ => estimate);

    /// <summary>Checks every field of a reference entry; one that it does not know fails.</summary>
    public static void Matches(
        JsonNode expected,
        Func<IntervalMethod, Estimate> estimate,
        double relative = 1e-7,
        double absolute = 0
    )
    {
        JsonObject fields = expected as JsonObject ?? new JsonObject { ["value"] = (double)expected };
        foreach (var (key, value) in fields)
        {
            switch (key)
            {
                case "value":
                    Close((double)value, estimate(IntervalMethod.Default).Value, relative, absolute);
                    break;
                case "standardError":
                    Close((double)value, estimate(IntervalMethod.Default).StandardError, relative, absolute);
                    break;
                case "score":
                    HasLimits(value, IntervalMethod.Score, estimate, Search, Search);
                    break;
                default:
                    HasLimits(value, Enum.Parse<IntervalMethod>(key, ignoreCase: true), estimate, relative, absolute);
                    break;
            }
        }
    }

    /// <summary>A seeded property. CsCheck's own seed fixes only its first case, so the cases are drawn here.</summary>
    public static void ForAll<T>(Gen<T> generator, Action<T> property, int cases = 300)
    {
        var random = new PCG(1, 20261221);
        for (int index = 0; index < cases; index++)
        {
            T value = generator.Generate(random, null, out _);
            Exception failure = Record.Exception(() => property(value));
            if (failure is not null)
            {
                Assert.Fail($"Case {index}, {CsCheck.Check.Print(value)}: {failure}");
            }
        }
    }

    /// <summary>Numbers spread evenly over a range; CsCheck's own favour short fractions and ties.</summary>
    public static Gen<double[]> Uniforms(int count, double from, double to) =>
        Gen.UInt.Uniform.Select(bits => from + (to - from) * (bits + 0.5) / (uint.MaxValue + 1.0)).Array[count];

    /// <summary>
    /// Over seeded replicates, each mean standard error is the spread of its estimates, to four Monte Carlo errors and
    /// 3% for a finite sample.
    /// </summary>
    public static void ErrorsMatchSpread(Func<Generator, IEnumerable<Estimate>> replicate, int replicates = 2000)
    {
        Estimate[][] runs = [.. Enumerable.Range(0, replicates).Select(index => replicate(new(7, index)).ToArray())];
        double tolerance = 0.03 + 4 / Math.Sqrt(2 * replicates);
        for (int at = 0; at < runs[0].Length; at++)
        {
            double meanError = runs.Select(run => run[at].StandardError).RootMeanSquare();
            double spread = runs.Select(run => run[at].Value).StandardDeviation();
            double ratio = meanError / spread;
            string message = $"{runs[0][at].Name} (estimate {at}): the standard error is {ratio} of the spread.";
            Assert.True(Math.Abs(ratio - 1) < tolerance, message);
        }
    }

    /// <summary>A binomial count.</summary>
    public static double Draw(this Generator random, double trials, double probability) =>
        new Binomial((long)trials, probability).Draw(random);

    /// <summary>A normal estimate of the value, with its standard error.</summary>
    public static Uncertain Around(this Generator random, double value, double error) =>
        new(value + error * random.Normal(), error);

    /// <summary>One multinomial sample with these expected counts.</summary>
    public static double[] Table(this Generator random, params double[] expected)
    {
        double[] counts = new double[expected.Length];
        Sample.Multinomial(expected).Redraw(random, counts, 1);
        return counts;
    }

    private static string InReference(string file) =>
        Path.Combine(Checkout.Root, "tests", "AttributableRisk.Tests", "Reference", file);

    private static void HasLimits(
        JsonNode limits,
        IntervalMethod method,
        Func<IntervalMethod, Estimate> estimate,
        double relative,
        double absolute
    )
    {
        Estimate found = estimate(method);
        Assert.Equal(method, found.Interval);
        Close((double)limits[0], found.Lower, relative, absolute);
        Close((double)limits[1], found.Upper, relative, absolute);
    }
}
