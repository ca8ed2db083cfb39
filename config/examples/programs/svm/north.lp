\ Eight made-up points, each with a slack for the margin that it lacks. Each site carries a third of the penalty on w.
Minimize
 loss: slack_1 + slack_2 + slack_3 + slack_4 + slack_5 + slack_6 + slack_7 + slack_8
  + [ 0.3333333333 w_height^2 + 0.3333333333 w_weight^2 ] / 2
Subject To
 point_1: 0.84 w_height + 0.96 w_weight + bias + slack_1 >= 1
 point_2: 1.26 w_height + 0.15 w_weight - bias + slack_2 >= 1
 point_3: 1.73 w_height + 0.91 w_weight + bias + slack_3 >= 1
 point_4: -0.76 w_height + 1.39 w_weight - bias + slack_4 >= 1
 point_5: 0.87 w_height - 0.21 w_weight + bias + slack_5 >= 1
 point_6: 1.58 w_height + 0.68 w_weight - bias + slack_6 >= 1
 point_7: 1.02 w_height + 0.92 w_weight + bias + slack_7 >= 1
 point_8: 0.29 w_height - 1.73 w_weight - bias + slack_8 >= 1
Bounds
 w_height free
 w_weight free
 bias free
End
