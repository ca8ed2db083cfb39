\ Eight made-up points, each with a slack for the margin that it lacks. Each site carries a third of the penalty on w.
Minimize
 loss: slack_1 + slack_2 + slack_3 + slack_4 + slack_5 + slack_6 + slack_7 + slack_8
  + [ 0.3333333333 w_height^2 + 0.3333333333 w_weight^2 ] / 2
Subject To
 point_1: 1.66 w_height - 1.09 w_weight + bias + slack_1 >= 1
 point_2: 0.60 w_height + 1.12 w_weight - bias + slack_2 >= 1
 point_3: 0.28 w_height + 1.81 w_weight + bias + slack_3 >= 1
 point_4: 1.02 w_height + 2.45 w_weight - bias + slack_4 >= 1
 point_5: 1.11 w_height + 0.21 w_weight + bias + slack_5 >= 1
 point_6: 1.97 w_height + 1.42 w_weight - bias + slack_6 >= 1
 point_7: 0.17 w_height + 0.48 w_weight + bias + slack_7 >= 1
 point_8: 1.23 w_height + 0.43 w_weight - bias + slack_8 >= 1
Bounds
 w_height free
 w_weight free
 bias free
End
