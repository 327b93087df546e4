using static AttributableRisk.StudyDesign;

namespace AttributableRisk.Tests;

public class OverdispersionTests
{
    private static readonly StudyData Areas = StudyData.Read(Awkward("overdispersed.csv"));

    [Fact]
    public void The_dispersion_is_that_of_Rs_quasi_Poisson_fit()
    {
        Overdispersion found = Areas.Poisson("cases ~ exposed + z", "years").Fits.First.Overdispersion;

        Close((double)Pitfall("overdispersed")["paf"]["dispersion"], found.Dispersion, 1e-5);

        // Just under the 60 rows less 3 parameters: 57 × 2n/(2n + Σ 1/μ − n²/Σ μ), with R's fitted means.
        Close(56.9861308788, found.DegreesOfFreedom);
    }

    [Fact]
    public void The_ratios_the_bootstrap_and_a_model_with_the_exposure_alone_allow_for_it()
    {
        RiskModel model = Areas.Poisson("cases ~ exposed", "years");
        PersonTimeStudy table = Areas.PersonTime("cases", "exposed", "years");
        double widening = Math.Sqrt(model.Fits.First.Overdispersion.VarianceFactor);

        Close(widening * table.RateRatio().StandardError, model.Ratios()[0].StandardError);
        Close(widening * table.Paf().StandardError, model.Paf("exposed").Bootstrap(400).StandardError, 0.15);
        Assert.True(table.Paf().Upper < 0 && model.Paf("exposed").Upper > 0);
    }

    [Fact]
    public void With_weights_each_row_of_counts_is_a_cluster()
    {
        double[] Area(int area) => [area, area < 2 ? 1 : 0, area == 0 ? 1 : 0, 20 + area * area % 37, 1000, 1];
        StudyData data = ModelExamples.FromRows(
            ["area", "two", "one", "cases", "years", "w"],
            Enumerable.Range(0, 20).Select(Area)
        );
        Estimate Paf(StudyData survey, string exposure) => survey.Poisson($"cases ~ {exposure}", "years").Paf(exposure);

        Notes(Paf(data.WithSurvey("w"), "one"), "single cluster");
        Close(Paf(data.WithSurvey("w", "area"), "two").Upper, Paf(data.WithSurvey("w"), "two").Upper);
    }

    [Fact]
    public void A_table_of_such_rows_warns_on_its_PAF()
    {
        Notes(Areas.PersonTime("cases", "exposed", "years").Paf(), "these intervals are too narrow");
        Notes(
            Areas.Stratified(PersonTime, "cases", "exposed", ["z"], time: "years").Paf(),
            "these intervals are too narrow"
        );
    }

    [Fact]
    public void Rows_with_the_same_count_keep_their_own_times()
    {
        // Every area has 20 cases, so only their times show that their rates differ fourfold.
        string rows = string.Concat(
            Enumerable.Range(0, 16).Select(area => $"\n20,{area % 2},{(area < 8 ? 100 : 400)}")
        );

        // Each expects 8 or 32 cases: (8·12²/8 + 8·12²/32)/14.
        Notes(Csv("cases,e,years" + rows).PersonTime("cases", "e", "years").Paf(), "12.9 times as much");
    }

    [Fact]
    public void A_few_rows_that_lack_an_interaction_get_a_warning_and_keep_their_variance()
    {
        RiskModel model = ModelExamples.DoctorsRates("deaths ~ smoker + age");

        Assert.Equal(1, model.Fits.First.Sampling.VarianceFactor);
        Notes(model.Paf("smoker"), "may be overdispersed");
    }

    [Theory]
    [InlineData(20, 30)]
    [InlineData(500, 0.3)]
    public void Poisson_counts_are_called_overdispersed_in_about_one_study_in_twenty(int rows, double mean)
    {
        const int Studies = 2000;
        bool IsClear(int study)
        {
            var random = new Generator(13, study);
            double[] times = Vectors.Of(rows, _ => 2 * random.Uniform());
            double[] events = Array.ConvertAll(times, time => (double)random.Poisson(mean * time));
            double rate = events.Sum() / times.Sum();
            return Overdispersion.Of(null, events, Array.ConvertAll(times, time => rate * time), parameters: 1).IsClear;
        }

        Near(0.05, Enumerable.Range(0, Studies).Count(IsClear) / (double)Studies, 0.02);
    }

    [Fact]
    public void The_error_is_the_spread_of_the_estimates() =>
        ErrorsMatchSpread(
            random =>
            {
                double[] Area(int area) => [random.Poisson(10 * (1 + area % 2) * random.Gamma(4)), area % 2, 100];
                RiskModel model = ModelExamples
                    .FromRows(["y", "x", "t"], Enumerable.Range(0, 80).Select(Area))
                    .Poisson("y ~ x", "t");
                return [model.Paf("x", IntervalMethod.Wald), model.Coefficients()["x"]];
            },
            replicates: 600
        );
}
