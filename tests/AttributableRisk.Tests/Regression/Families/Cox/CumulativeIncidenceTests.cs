namespace AttributableRisk.Tests;

public class CumulativeIncidenceTests
{
    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(1, 4)]
    [InlineData(3, 2)]
    public void The_series_gives_the_sum_over_every_person_and_time(int competing, double spread)
    {
        const double End = 1.5;
        double[][] people = People(new(competing, 0), competing, spread);
        StudyData data = ModelExamples.FromRows(["time", "status", "x", "z"], people);
        CoxModel ModelOf(int cause) => data.Cox("Surv(time, status) ~ x + z", caseValue: $"{cause}");
        int[] causes = [.. Enumerable.Range(1, competing + 1)];
        double[][] betas =
        [
            .. causes.Select(cause => ModelOf(cause).Coefficients().Select(beta => beta.Value).ToArray()),
        ];
        double Ratio(int cause, double x, double z) => Math.Exp(betas[cause - 1][0] * x + betas[cause - 1][1] * z);
        double AtRisk(int cause, double time) =>
            people.Where(row => row[0] >= time).Sum(row => Ratio(cause, row[2], row[3]));
        (int Cause, double Size)[] steps =
        [
            .. people
                .Where(row => row[1] > 0 && row[0] <= End)
                .OrderBy(row => row[0])
                .Select(row => ((int)row[1], 1 / AtRisk((int)row[1], row[0]))),
        ];
        double Risk(double x, double z)
        {
            double risk = 0;
            double hazardSoFar = 0;
            foreach (var (cause, size) in steps)
            {
                double hazard = size * Ratio(cause, x, z);
                risk += cause == 1 ? Math.Exp(-hazardSoFar) * (1 - Math.Exp(-hazard)) : 0;
                hazardSoFar += hazard;
            }

            return risk;
        }

        Estimate paf = ModelOf(1)
            .WithCompeting([.. causes[1..].Select(cause => $"{cause}")])
            .Paf("x", End, IntervalMethod.Wald);

        Close(1 - people.Sum(row => Risk(0, row[3])) / people.Sum(row => Risk(row[2], row[3])), paf.Value);
    }

    [Fact]
    public void With_heavy_ties_a_competing_event_after_the_period_leaves_the_plain_risk()
    {
        StudyData visits = StudyData
            .Read(Awkward("yearly-visits.csv"))
            .Derive("status = ifelse(year == 3 & ill == 1, 2, ill)");
        CoxModel plain = visits.Cox("status ~ exposed + z", "year", "n", caseValue: "1");

        Same(plain.Paf("exposed", 2), plain.WithCompeting("2").Paf("exposed", 2), 1e-7);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.3)]
    [InlineData(6.9)]
    [InlineData(5000)]
    public void The_points_within_a_step_give_its_integral(double hazard) =>
        Close(
            (1 - Math.Exp(-hazard)) / hazard,
            StepQuadrature.UpTo(hazard).Sum(each => each.Weight * Math.Exp(-hazard * each.Point)),
            2e-9
        );

    [Fact]
    public void A_competing_event_that_is_not_one_is_refused()
    {
        CoxModel model = ModelExamples.MelanomaSurvival("status ~ ulcer");

        Refuses(() => model.WithCompeting("dead"), "'dead' does not occur");
        Refuses(() => model.WithCompeting("melanoma"), "named twice");
        Refuses(() => model.WithCompeting(), "from 1 to");
    }

    [Fact]
    public void Few_cases_beside_competing_events_get_a_warning()
    {
        StudyData patients = StudyData.Read(Checkout.DataFile("melanoma"));
        Estimate PafOf(string disease, string competing) =>
            patients.Cox("status ~ ulcer", "days", caseValue: disease).WithCompeting(competing).Paf("ulcer", 1826);

        Estimate ofFourteen = PafOf("other", competing: "melanoma");
        Estimate ofFiftySeven = PafOf("melanoma", competing: "other");

        Assert.Contains(ofFourteen.Notes, note => note.Contains("only 14 cases, a PAF's interval may cover less"));
        Assert.DoesNotContain(ofFiftySeven.Notes, note => note.Contains("cover less often"));
    }

    private static double[][] People(Generator random, int competing, double spread)
    {
        double[] Person(int _)
        {
            double x = random.Draw(1, 0.4);
            double z = random.Normal();
            double Wait(int cause) =>
                random.Gamma(1) / (0.3 * Math.Exp(0.6 * x + spread * z * (cause - 1.6) / competing));

            var (time, status) = Enumerable
                .Range(1, competing + 1)
                .Select(cause => (Wait(cause), cause))
                .Append((2.0, 0))
                .Min();
            return [time, status, x, z];
        }

        return [.. Enumerable.Range(0, 700).Select(Person)];
    }
}
