namespace AttributableRisk.Coverage;

/// <summary>Draws one design's figures, and remembers them.</summary>
internal sealed class Dice
{
    private readonly Random random;
    private readonly List<string> thrown = [];

    public Dice(int seed, int number)
    {
        // Neighbouring seeds give related streams, so each design's own seed is itself drawn.
        var seeds = new Random(seed);
        random = new Random(Draw.Repeat(number + 1, seeds.Next)[^1]);
    }

    public string Thrown => string.Join(", ", thrown);

    public double Between(string name, double least, double most) =>
        Noted(name, least + (most - least) * random.NextDouble());

    public double OnLogScale(string name, double least, double most) =>
        Noted(name, least * Math.Pow(most / least, random.NextDouble()));

    /// <summary>Even on the log scale, so that small numbers are as common as large.</summary>
    public int Whole(string name, int least, int most) =>
        (int)Noted(name, Math.Floor(least * Math.Pow((most + 1.0) / least, random.NextDouble())));

    public StudyDesign Design()
    {
        StudyDesign design = random.GetItems([StudyDesign.Cohort, StudyDesign.CaseControl, StudyDesign.PersonTime], 1)[
            0
        ];
        thrown.Add(design.ToString());
        return design;
    }

    /// <summary>Four in ten exposures protect. Where the ratio may differ by the confounder, it does in half.</summary>
    public World World(
        Func<double, double> riskOf = null,
        bool confounded = true,
        bool mayInteract = false,
        int doses = 1,
        int mostCases = 2000,
        double leastRisk = 0.005
    )
    {
        var setting = new Setting(Whole("cases", 20, mostCases), Between("exposed", 0.03, 0.9), Paf: double.NaN);
        var shape = new Shape
        {
            Ratio = OnLogScale("ratio", 0.25, 8),
            ExposurePerStep = OnLogScale("exposure per step", 0.6, 1.8),
            DiseasePerStep = OnLogScale("disease per step", 0.7, 1.6),
            Interaction = mayInteract && random.Next(2) == 1 ? OnLogScale("interaction", 0.7, 1.4) : 1,
            OverallRisk = OnLogScale("risk", leastRisk, 0.5),
        };
        return new(setting, riskOf, doses, confounded, shape: shape);
    }

    private double Noted(string name, double value)
    {
        thrown.Add($"{name} {value:0.###}");
        return value;
    }
}
