using static AttributableRisk.StudyDesign;

namespace AttributableRisk.Tests;

/// <summary>
/// Each derived column is checked against the same model written out, or against the same change made by hand.
/// </summary>
public class DerivedTermsTests
{
    private static readonly StudyData Births = Data("birth-weight");

    [Theory]
    [InlineData("low ~ smoke + age + product", "low ~ smoke * age")]
    [InlineData("low ~ smoke + product", "low ~ smoke + smoke:age")]
    public void A_product_moves_with_the_exposure(string withColumn, string writtenOut)
    {
        RiskModel model = Births.Derive("product = smoke * age").Logistic(Cohort, withColumn);
        RiskModel expected = Births.Logistic(Cohort, writtenOut);

        Same(expected.Paf("smoke"), model.Paf("smoke"), 1e-7);
        Close(expected.Paf("smoke").Lower, model.Paf("smoke").Lower, 1e-5);
        Same(expected.Paf(Counterfactual.SetTo("smoke", 1)), model.Paf(Counterfactual.SetTo("smoke", 1)), 1e-7);
    }

    [Fact]
    public void A_chain_of_steps_moves_too()
    {
        StudyData data = Births.Derive("twice = 2 * smoke").Derive("age = age / 10").Derive("product = twice * age");

        Same(
            Births.Logistic(Cohort, "low ~ smoke * age").Paf("smoke"),
            data.Logistic(Cohort, "low ~ smoke + age + product").Paf("smoke"),
            1e-7
        );
    }

    [Fact]
    public void A_product_of_two_exposures_moves_with_each_and_with_both()
    {
        RiskModel model = Births.Derive("both = smoke * ui").Logistic(Cohort, "low ~ smoke + ui + both + ht");
        RiskModel expected = Births.Logistic(Cohort, "low ~ smoke * ui + ht");
        Counterfactual[] changes = [Counterfactual.SetTo("smoke", 1), "ui", "ht"];

        Assert.All(expected.Summary(changes).Zip(model.Summary(changes)), pair => Same(pair.First, pair.Second, 1e-7));
        Assert.All(expected.SequentialPafs(changes).Zip(model.SequentialPafs(changes)), pair =>
            Same(pair.First, pair.Second, 1e-7)
        );
    }

    [Fact]
    public void Bands_move_with_their_number_even_where_that_is_no_term()
    {
        RiskModel model = Births
            .Band("size", "lwt", 110, 130)
            .Logistic(Cohort, "low ~ size + smoke", extraColumns: ["lwt"]);
        Counterfactual byHand = Counterfactual.Set("size", person =>
            person.Number("lwt") < 130 ? "110 to <130" : "130+"
        );

        Same(model.Paf(byHand), model.Paf(Counterfactual.AtLeast("lwt", 115)));
    }

    [Fact]
    public void A_recode_moves_with_its_column()
    {
        StudyData data = Births
            .Recode("white", "race", ("white", "yes"), ("black", "no"), ("other", "no"))
            .Derive("product = white * age");
        RiskModel model = data.Logistic(Cohort, "low ~ factor(race, ref = 'white') + product");

        Estimate byHand = model.Paf(
            Counterfactual.Remove("race").And(Counterfactual.Set("product", person => person.Number("age")))
        );

        Same(byHand, model.Paf("race"));
    }

    [Fact]
    public void Labelled_codes_move_as_their_numbers_do()
    {
        StudyData stata = StudyData.Read(Path.ChangeExtension(Checkout.DataFile("birth-weight"), "dta"));

        Same(
            Births.Logistic(Cohort, "low ~ smoke * age").Paf("smoke"),
            stata.Derive("product = smoke * age").Logistic(Cohort, "low ~ smoke + age + product").Paf("smoke"),
            1e-7
        );
    }

    [Fact]
    public void An_input_that_is_missing_loses_nobody_whose_term_is_known()
    {
        StudyData data = Births
            .Derive("known = ifelse(age > 30, NA, age)")
            .Derive("product = ifelse(is.na(known), 0, smoke * known)");
        StudyData filled = Births.Derive("known = ifelse(age > 30, 0, age)");

        Same(
            filled.Logistic(Cohort, "low ~ smoke + smoke:known").Paf("smoke"),
            data.Logistic(Cohort, "low ~ smoke + product").Paf("smoke"),
            1e-7
        );
    }

    [Fact]
    public void It_moves_in_every_family_and_design()
    {
        void Agree(StudyData data, Func<StudyData, string, Estimate> paf) =>
            Same(
                paf(data, "low ~ smoke * lwt"),
                paf(data.Derive("product = smoke * lwt"), "low ~ smoke + lwt + product"),
                1e-6
            );

        Agree(Births, (data, model) => data.Logistic(CaseControl, model).Paf("smoke"));
        Agree(Births, (data, model) => data.Cox(model, "age").Paf("smoke", time: 30));
        Agree(Births, (data, model) => data.Poisson(model, "age").Paf("smoke"));
        Agree(Births, (data, model) => data.DoublyRobust(Cohort, model, "smoke ~ race").Paf());
        Agree(Births, (data, model) => data.Pathways(Cohort, model + " + ui", ["ui ~ smoke"]).Pafs("smoke")[1]);
        Agree(Births.WithSurvey("lwt", "age"), (data, model) => data.Logistic(Cohort, model).Paf("smoke"));
        Agree(Data("birth-weight-imputed").WithImputations(".imp"), (data, model) =>
            data.Logistic(Cohort, model).Paf("smoke")
        );
    }

    [Fact]
    public void A_term_that_cannot_move_is_refused_with_the_reason()
    {
        const string Model = "low ~ smoke + age + product";
        StudyData withProduct = Births.Derive("product = smoke * age");

        Refuses(
            () => withProduct.Derive("smoke = smoke == 1").Logistic(Cohort, Model).Paf("smoke"),
            "'product' is made from 'smoke'",
            "last step"
        );
        Refuses(
            () => StudyData.Merge(withProduct, withProduct).Logistic(Cohort, Model).Paf("smoke"),
            "after any Merge"
        );
        Refuses(
            () =>
                Births
                    .Derive("inverse = 1 / age")
                    .Logistic(Cohort, "low ~ age + inverse")
                    .Paf(Counterfactual.SetTo("age", 0)),
            "has no value"
        );
        Refuses(
            () =>
                Births
                    .Band("band", "age", 20, 50)
                    .Logistic(Cohort, "low ~ age + band")
                    .Paf(Counterfactual.Shift("age", 30)),
            "'50+', which nobody has"
        );
        Refuses(
            () => Births.Derive("both = smoke * ui").Pathways(Cohort, "low ~ smoke + ui + both", ["ui ~ smoke"]),
            "made from the mediator"
        );
        Refuses(
            () => Births.Derive("both = smoke * ui").Cox("low ~ smoke + strata(both)", "age").Paf("smoke", 30),
            "made from the exposure"
        );
        Refuses(
            () => Births.Derive("both = smoke * ui").Stratified(Cohort, "low", "smoke", ["both"]),
            "made from the exposure"
        );
        Refuses(
            () => Births.Derive("both = smoke * ui").Factors(Cohort, "low", ["smoke", "both"]),
            "made from the exposure"
        );
    }

    [Fact]
    public void An_exposure_that_shares_its_source_with_a_term_has_a_warning()
    {
        RiskModel model = Births.Derive("light = lwt < 110").Logistic(Cohort, "low ~ light + lwt + smoke");

        Notes(model.Paf("light"), "leaves 'lwt' as observed");
        Assert.DoesNotContain(model.Paf("smoke").Notes, note => note.Contains("as observed"));
    }

    [Fact]
    public void The_table_for_a_paper_gives_no_one_ratio_beside_a_product() =>
        Notes(
            Births.Derive("product = smoke * age").Logistic(Cohort, "low ~ smoke + age + product").PaperTable("smoke"),
            "has no one adjusted ratio"
        );
}
